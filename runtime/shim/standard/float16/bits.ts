// IEEE 754 binary16.

import { abs, sameValue } from "../../../engine/primordials.js";

const roundToEven = (value: number): number => value + 2 ** 52 - 2 ** 52;

export const toBits = (value: number): number => {
  if (value !== value) return 0x7e00;
  const sign = value < 0 || sameValue(value, -0) ? 0x8000 : 0;
  if (abs(value) >= 65520) return sign | 0x7c00;
  // In units of the smallest number. Each doubling past 2048 is one step of the exponent.
  let units = abs(value) * 2 ** 24;
  let exponent = 0;
  for (; units >= 2048; exponent++) units /= 2;
  return sign | ((exponent << 10) + roundToEven(units));
};

export const fromBits = (bits: number): number => {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return (sign * (exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1)))) / 2 ** 24;
};

/** Converts only when the engine asks, so that a program sees the standard's order of steps. */
export const deferredBits = (value: unknown): number =>
  ({ __proto__: null, valueOf: () => toBits(+(value as number)) }) as unknown as number;
