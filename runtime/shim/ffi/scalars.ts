import { describe, isObject, toIntegerOrInfinity, toNumber } from "../support/operations.js";
import type { Scalar } from "./contract.js";
import { FFIPointer } from "./pointer.js";

/** For a number's type or `bool`. */
export const toScalar = (value: unknown, type: Scalar): unknown => {
  if (type === "bool") return !!value;
  if (type[0] === "f") return toNumber(value);
  return typeof value === "bigint" ? value : toIntegerOrInfinity(value);
};

/** Of what stays where it is after the call, as a buffer need not. */
export const toAddress = (value: unknown): bigint => {
  const address = value === null ? 0n : isObject(value) ? FFIPointer.addressOf(value) : undefined;
  if (address !== undefined) return address;
  throw new TypeError(
    `Expected an FFIPointer, a callback's handle or null, not ${describe(value)}`,
  );
};
