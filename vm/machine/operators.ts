// The operators that the dispatch loop leaves out. The host applies each, with its own errors.

import { toPropertyKey, type Constructor, type Properties } from "../../runtime/engine/objects.js";
import * as op from "../opcodes.js";
import type { Operations } from "./structures.js";

const { floor } = Math;

/** Below this, the product of a quotient and its divisor is exact. */
const largestExact = 2 ** 52;

/** The host's `%` on floating-point numbers is a slow call, which whole numbers can avoid. */
export const remainder = (left: unknown, right: unknown): unknown => {
  if (typeof left === "number" && typeof right === "number") {
    if (left > 0 && right > 0 && left < largestExact && floor(right) === right) {
      const rest = left - floor(left / right) * right;
      if (rest >= 0) return rest;
    }
  }
  return (left as number) % (right as number);
};

/** `++` or `--`, for any value. */
export const step = (value: number, direction: number): number =>
  direction > 0 ? ++value : --value;

export const toNumeric = (value: unknown): unknown => -(-(value as number));

/** A nullish object fails before its key is converted. */
export const toKeyOf = (key: unknown, object: unknown): unknown =>
  object === undefined || object === null ? key : toPropertyKey(key);

export const operatorOperations: Operations = {
  [op.Exponentiate]: ({ a, b, c }, registers) => {
    registers[a] = (registers[b] as number) ** (registers[c] as number);
  },
  [op.Negate]: ({ a, b }, registers) => {
    registers[a] = -(registers[b] as number);
  },
  [op.Complement]: ({ a, b }, registers) => {
    registers[a] = ~(registers[b] as number);
  },
  [op.ToNumber]: ({ a, b }, registers) => {
    registers[a] = +(registers[b] as number);
  },
  [op.ToKey]: ({ a, b }, registers) => {
    registers[a] = toPropertyKey(registers[b]);
  },
  [op.TypeOf]: ({ a, b }, registers) => {
    registers[a] = typeof registers[b];
  },
  [op.Interpolate]: ({ a, b, c, constant }, registers) => {
    registers[a] = `${registers[b]}${registers[c]}${constant}`;
  },
  [op.Delete]: ({ a, b, c }, registers) => {
    registers[a] = delete (registers[b] as Properties)[registers[c] as PropertyKey];
  },
};

export const operatorTests: Operations<boolean> = {
  [op.IfLooselyEqual]: ({ a, b }, registers) => registers[a] == registers[b],
  [op.IfIn]: ({ a, b }, registers) => (registers[a] as PropertyKey) in (registers[b] as object),
  [op.IfInstance]: ({ a, b }, registers) => registers[a] instanceof (registers[b] as Constructor),
};
