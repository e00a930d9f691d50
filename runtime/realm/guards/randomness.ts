// `Math.random` from a seed, for a run that has to be repeatable.

import { replaceValue } from "./replace.js";

const { imul } = Math;
const { parseInt } = Number;

/** Mulberry32, by Tommy Ettinger, who placed it in the public domain. */
export const fixedSequence = (): (() => number) => {
  let state = 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
};

const wordOf = (seed: string, index: number): number => {
  let digits = "";
  for (let offset = 0; offset < 8; offset++) digits += seed[index * 8 + offset];
  return parseInt(digits, 16) | 0;
};

/**
 * Chris Doty-Humphrey's sfc32, which is in the public domain, with 53 bits a number. Stored
 * journals depend on this very sequence. The seed is asked for at the first number, since a realm
 * may be made before its run is known.
 */
export const seededSequence = (seedOf: () => string): (() => number) => {
  let state: { first: number; second: number; third: number; counter: number } | null = null;

  const next = (): number => {
    const { first, second, third, counter } = state!;
    const word = (first + second + counter) | 0;
    state!.counter = (counter + 1) | 0;
    state!.first = second ^ (second >>> 9);
    state!.second = (third + (third << 3)) | 0;
    state!.third = (((third << 21) | (third >>> 11)) + word) | 0;
    return word >>> 0;
  };

  return () => {
    if (state === null) {
      const seed = seedOf();
      state = {
        first: wordOf(seed, 0),
        second: wordOf(seed, 1),
        third: wordOf(seed, 2),
        counter: wordOf(seed, 3),
      };
      for (let round = 0; round < 12; round++) next();
    }
    return ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
  };
};

export const replaceRandom = (sequence: () => number): void =>
  replaceValue(Math, "random", { random: () => sequence() }.random);
