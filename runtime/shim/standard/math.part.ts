import { abs, bigIntToString, max, min, sameValue } from "../../engine/primordials.js";
import { consume, open } from "../support/iteration.js";
import { describe, toNumber } from "../support/operations.js";

/** https://tc39.es/proposal-math-clamp/ */
const clamp = (value: unknown, lowest: unknown, highest: unknown): number => {
  const number = toNumber(value);
  const low = toNumber(lowest);
  const high = toNumber(highest);
  if (low > high) throw new RangeError(`The minimum, ${low}, is above the maximum, ${high}`);
  return min(max(number, low), high);
};

const smallestExponent = -1074;
const scratch = new Float64Array(1);
const scratchBits = new BigUint64Array(scratch.buffer);

/** A finite number as an exact count of the smallest one. */
const toUnits = (value: number): bigint => {
  scratch[0] = abs(value);
  const exponent = scratchBits[0] >> 52n;
  const fraction = scratchBits[0] & 0xfffffffffffffn;
  const units = exponent === 0n ? fraction : (fraction | 0x10000000000000n) << (exponent - 1n);
  return value < 0 ? -units : units;
};

const fromUnits = (units: bigint): number => {
  if (units < 0n) return -fromUnits(-units);
  const excess = bigIntToString(units, 2).length - 1000;
  if (excess <= 0) return Number(units) * 5e-324;
  // Keep 100 bits, and one more that says whether any were dropped, so that it rounds once.
  const shift = BigInt(excess + 900);
  const kept = units >> shift;
  return (
    Number(kept << shift === units ? kept : kept | 1n) * 2 ** (excess + 900 + smallestExponent)
  );
};

/** https://tc39.es/ecma262/#sec-math.sumprecise */
const sumPrecise = (items: unknown): number => {
  let units = 0n;
  let infinities = 0;
  let isNegativeZero = true;
  consume(open(items), (value) => {
    if (typeof value !== "number") throw new TypeError(`${describe(value)} is not a number`);
    isNegativeZero &&= sameValue(value, -0);
    if (value - value === 0) units += toUnits(value);
    else infinities += value;
  });
  if (infinities !== 0) return infinities;
  return isNegativeZero ? -0 : fromUnits(units);
};

export const part = { Math: { clamp, sumPrecise } };
