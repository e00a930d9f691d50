// https://vitest.dev/api/expect.html#tothrowerror

import { isObject } from "../../engine/objects.js";
import { stringIncludes, toText } from "../../engine/primordials.js";
import { equals } from "../equality.js";
import { isRegExp, search } from "../patterns.js";
import { isCallable } from "../objects.js";
import { misuse, phrase, verdict, type Matcher, type Verdict } from "./verdict.js";

const messageOf = (thrown: unknown): string => toText(isObject(thrown) ? thrown.message : thrown);

const fits = (thrown: unknown, expected: unknown): boolean => {
  if (expected === "") return messageOf(thrown) === "";
  if (typeof expected === "string") return stringIncludes(messageOf(thrown), expected);
  if (isRegExp(expected)) return search(expected, messageOf(thrown)) !== null;
  return isCallable(expected) ? thrown instanceof expected : equals(thrown, expected);
};

const judgeThrown = (thrown: unknown, expected: unknown): Verdict =>
  expected === undefined
    ? verdict(true, phrase`throw, but it threw ${thrown}`)
    : verdict(fits(thrown, expected), phrase`throw ${expected}, but it threw ${thrown}`);

const toThrow = (received: unknown, expected: unknown): Verdict => {
  if (!isCallable(received)) throw misuse("toThrow needs a function to call", received);
  try {
    received();
  } catch (thrown) {
    return judgeThrown(thrown, expected);
  }
  return verdict(false, phrase`throw`);
};

export const errorMatchers: Record<string, Matcher> = { toThrow, toThrowError: toThrow };

/** After `.rejects`, the received value has been thrown already. */
export const rejectionMatchers: Record<string, Matcher> = {
  toThrow: judgeThrown,
  toThrowError: judgeThrown,
};

const threwNothing = (): Verdict => verdict(false, phrase`throw`);

/** After `.resolves`, of a value that is no function. */
export const fulfilmentMatchers: Record<string, Matcher> = {
  toThrow: threwNothing,
  toThrowError: threwNothing,
};
