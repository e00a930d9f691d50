// `--deterministic`: only timers move the clock, and random numbers start from one seed.

import { apply } from "../../engine/primordials.js";
import { beforeConstruction, replaceValue, withTraps, type Constructor } from "./replace.js";

type Clock = () => number;

/** Mulberry32, by Tommy Ettinger, who placed it in the public domain. */
const seededRandom = (): (() => number) => {
  const { imul } = Math;
  let state = 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
};

/** https://tc39.es/ecma402/#sec-datetime-format-functions reads the clock if it is given no date. */
const fixDateTimeFormat = (now: Clock): void => {
  const { prototype } = Intl.DateTimeFormat;
  const atFixedTime = (format: (date?: unknown) => unknown): unknown =>
    withTraps(format, {
      apply: (_, receiver, parameters) => {
        const date = parameters.length === 0 ? undefined : parameters[0];
        return apply(format, receiver, [date === undefined ? now() : date]);
      },
    });
  const getFormat = Object.getOwnPropertyDescriptor(prototype, "format")!.get!;
  const get = withTraps(getFormat, {
    apply: (_, receiver) => atFixedTime(apply(getFormat, receiver, [])),
  });
  Object.defineProperty(prototype, "format", { get });
  replaceValue(prototype, "formatToParts", atFixedTime(prototype.formatToParts as () => unknown));
};

export const fixClockAndRandomness = (now: Clock): void => {
  const OriginalDate = Date;
  const { toString } = Date.prototype;
  if (typeof Intl === "object") fixDateTimeFormat(now);
  replaceValue(Math, "random", withTraps(Math.random, { apply: seededRandom() }));
  replaceValue(Date, "now", withTraps(Date.now, { apply: () => now() }));
  beforeConstruction(
    Date as Constructor,
    (parameters) => (parameters.length === 0 ? [now()] : parameters),
    { apply: () => apply(toString, new OriginalDate(now()), []) },
  );
};
