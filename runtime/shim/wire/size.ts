// Holds a value to the limit as it is walked, so that one too large is never written out.

import { constructors } from "../../engine/primordials.js";

const { RangeError } = constructors;

/** A character or a byte counts as one. */
export const sizeOf = (value: unknown): number => {
  if (typeof value === "string") return 8 + value.length;
  return typeof value === "object" && value !== null ? 32 : 8;
};

export type Spend = (size: number) => void;

export const createMeter = (limit: number, name: string): Spend => {
  let left = limit;
  return (size) => {
    left -= size;
    if (left >= 0) return;
    throw new RangeError(
      `${name} is larger than the limit of ${limit / 2 ** 20} MB on a value that is copied`,
    );
  };
};
