// A helper checks its arguments before it reads `next`, and closes its receiver if they are wrong.

import { trunc } from "../../../engine/primordials.js";
import { type Source, closeIterator, closingOnError, sourceOf } from "../../support/iteration.js";
import { describe, requireObject, toNumber } from "../../support/operations.js";

const largestCount = 2 ** 53 - 1;

export const begin = <Checked>(
  receiver: unknown,
  check: () => Checked,
): { readonly checked: Checked; readonly source: Source } => {
  const iterator = requireObject(receiver, "An iterator");
  const checked = closingOnError(() => closeIterator(iterator), check);
  return { checked, source: sourceOf(iterator) };
};

export const toLimit = (value: unknown): number => {
  const limit = trunc(toNumber(value));
  if (limit >= 0 && (limit <= largestCount || limit === Infinity)) return limit;
  throw new RangeError(`${describe(value)} must be positive`);
};

const requireInteger = (value: unknown): number => {
  if (typeof value === "number" && trunc(value) === value) return value;
  throw new TypeError(`${describe(value)} is not an integer`);
};

export const toSkipCount = (value: unknown): number =>
  value === undefined ? 0 : toLimit(requireInteger(value));

export const toGroupSize = (value: unknown): number => {
  const size = requireInteger(value);
  if (size - size !== 0) throw new TypeError(`${size} is not an integer`);
  if (size < 1 || size >= 2 ** 32) throw new RangeError(`${size} is not a valid size`);
  return size;
};
