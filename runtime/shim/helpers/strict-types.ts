import { typeNotAssignable } from "./messages.js";
import type { Target } from "./variables.js";

export const checkType = <Value>(value: Value, expected: string): Value => {
  const actual = value === null ? "null" : typeof value;
  if (actual === expected || (actual === "function" && expected === "object")) return value;
  throw typeNotAssignable(actual, expected);
};

export const typedTarget = (
  expected: string,
  read: () => unknown,
  write: (value: unknown) => void,
): Target => ({
  get value() {
    return read();
  },
  set value(value) {
    // A variable in its dead zone fails before its type is looked at.
    read();
    write(checkType(value, expected));
  },
});
