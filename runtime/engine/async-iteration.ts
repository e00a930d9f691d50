// https://tc39.es/ecma262/#sec-async-from-sync-iterator-objects

import {
  describeValue,
  iteratorNotAnObject,
  iteratorWithoutThrow,
  notAsyncIterable,
} from "./errors.js";
import { checkIteratorResult, getMethod, IteratorRecord } from "./iteration.js";
import { isObject, type Properties } from "./objects.js";
import { apply, asyncIteratorSymbol, iteratorSymbol } from "./primordials.js";
import { rejected } from "./promises.js";

/** https://tc39.es/ecma262/#sec-asyncfromsynciteratorcontinuation */
const continueWith = async (
  record: IteratorRecord,
  advance: () => unknown,
  closeOnRejection: boolean,
): Promise<object> => {
  const result = checkIteratorResult(advance());
  const done = !!result.done;
  const { value } = result;
  try {
    return { value: await value, done };
  } catch (reason) {
    if (closeOnRejection && !done) record.closeAfterError();
    throw reason;
  }
};

const finished = async (value: unknown): Promise<object> => ({ value, done: true });

const asyncFromSync = (record: IteratorRecord): Properties => {
  const { iterator } = record;
  const forward = (name: "return" | "throw", values: unknown[]): Promise<object> => {
    try {
      const method = getMethod(iterator, name);
      if (method !== undefined) {
        return continueWith(record, () => apply(method, iterator, values), name === "throw");
      }
      if (name === "return") return finished(values.length === 0 ? undefined : values[0]);
      record.close();
      throw iteratorWithoutThrow();
    } catch (reason) {
      return rejected(reason);
    }
  };
  return {
    next: (...values: unknown[]) => continueWith(record, () => record.next(values), true),
    return: (...values: unknown[]) => forward("return", values),
    throw: (...values: unknown[]) => forward("throw", values),
  };
};

/**
 * https://tc39.es/ecma262/#sec-getiterator, for `for await` and an async `yield*`. The engine
 * awaits `record.next()` itself, and closes with `getMethod(record.iterator, "return")`.
 */
export const getAsyncIterator = (iterable: unknown, text: string | null): IteratorRecord => {
  const isNullish = iterable === undefined || iterable === null;
  const asyncMethod = isNullish ? undefined : (iterable as Properties)[asyncIteratorSymbol];
  const isAsync = asyncMethod !== undefined && asyncMethod !== null;
  const method = isAsync || isNullish ? asyncMethod : (iterable as Properties)[iteratorSymbol];
  if (typeof method !== "function") throw notAsyncIterable(text ?? describeValue(iterable));
  const iterator: unknown = apply(method, iterable, []);
  if (!isObject(iterator)) throw iteratorNotAnObject(isAsync ? "asyncIterator" : "iterator");
  return new IteratorRecord(isAsync ? iterator : asyncFromSync(new IteratorRecord(iterator)));
};
