// https://vitest.dev/api/expect.html#tohavebeencalled

import { filterList, mapList, someIn } from "../../engine/lists.js";
import { equals } from "../equality.js";
import { recordOf, type MockRecord, type MockResult } from "../mock.js";
import { misuse, phrase, verdict, type Matcher, type Verdict } from "./verdict.js";

const record = (received: unknown): MockRecord => {
  const found = recordOf(received);
  if (found === undefined) throw misuse("This matcher needs a mock() or a spyOn()", received);
  return found;
};

const returnedValues = (received: unknown): unknown[] =>
  mapList(
    filterList(record(received).results, ({ type }) => type === "return"),
    ({ value }) => value,
  );

const calledTimes = (received: unknown, times: number): Verdict => {
  const { length } = record(received).calls;
  return verdict(length === times, phrase`be called ${times} times (it had ${length} calls)`);
};

const nthCalledWith = (received: unknown, nth: number, expected: unknown[]): Verdict => {
  const call = record(received).calls[nth - 1];
  return verdict(equals(call, expected), phrase`be called with ${expected} in call ${nth}`, {
    received: call,
    expected,
  });
};

const nthReturned = (received: unknown, nth: number, expected: unknown): Verdict => {
  const result: MockResult | undefined = record(received).results[nth - 1];
  return verdict(
    result?.type === "return" && equals(result.value, expected),
    phrase`return ${expected} from call ${nth}`,
    { received: result?.type === "return" ? result.value : result, expected },
  );
};

export const mockMatchers: Record<string, Matcher> = {
  toHaveBeenCalled: (received) => verdict(record(received).calls.length > 0, phrase`be called`),
  toHaveBeenCalledOnce: (received) => calledTimes(received, 1),
  toHaveBeenCalledTimes: calledTimes,
  toHaveBeenCalledWith(received, ...expected: unknown[]) {
    const { calls } = record(received);
    return verdict(
      someIn(calls, (call) => equals(call, expected)),
      phrase`be called with ${expected} (its calls were ${calls})`,
      calls.length === 1 ? { received: calls[0], expected } : null,
    );
  },
  toHaveBeenLastCalledWith: (received, ...expected: unknown[]) =>
    nthCalledWith(received, record(received).calls.length, expected),
  toHaveBeenNthCalledWith: (received, nth: number, ...expected: unknown[]) =>
    nthCalledWith(received, nth, expected),

  toHaveReturned: (received) => verdict(returnedValues(received).length > 0, phrase`return`),
  toHaveReturnedTimes(received, times: number) {
    const { length } = returnedValues(received);
    return verdict(length === times, phrase`return ${times} times (it had ${length} returns)`);
  },
  toHaveReturnedWith(received, expected: unknown) {
    const values = returnedValues(received);
    return verdict(
      someIn(values, (value) => equals(value, expected)),
      phrase`return ${expected} (it returned ${values})`,
    );
  },
  toHaveLastReturnedWith: (received, expected: unknown) =>
    nthReturned(received, record(received).results.length, expected),
  toHaveNthReturnedWith: nthReturned,
};
