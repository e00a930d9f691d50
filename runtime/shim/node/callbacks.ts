// The two asynchronous forms of a function. The work is done at once, so that an error has the
// caller's line, and its outcome arrives in a later task, as in Node.

import type { Callable } from "../support/operations.js";
import { loop } from "../timers/loop.js";
import { requireFunction } from "./errors.js";

type Work<Result> = (...values: never[]) => Result;

/** A wrong argument is thrown at once. `resultsOf` gives what the callback gets after `null`. */
export const withCallback =
  <Result>(
    work: Work<Result>,
    resultsOf = (result: Result, _values: unknown[]): unknown[] => [result],
  ) =>
  (...values: unknown[]): void => {
    const callback = requireFunction("cb", values.pop() as Callable);
    let outcome: unknown[];
    try {
      const result = work(...(values as never[]));
      outcome = result === undefined ? [null] : [null, ...resultsOf(result, values)];
    } catch (error) {
      if (error instanceof TypeError) throw error;
      outcome = [error];
    }
    loop().addCompletion(() => callback(...outcome));
  };

export const withPromise =
  <Values extends unknown[], Result>(work: (...values: Values) => Result) =>
  (...values: Values): Promise<Result> =>
    new Promise((resolve, reject) => {
      try {
        const result = work(...values);
        loop().addCompletion(() => resolve(result));
      } catch (error) {
        loop().addCompletion(() => reject(error));
      }
    });
