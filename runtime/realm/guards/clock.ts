// Puts a clock of ours behind every built-in that tells the time: a virtual one under
// `--deterministic`, and otherwise one whose readings go into the run's journal.

import { apply } from "../../engine/primordials.js";
import { beforeConstruction, replaceValue, withTraps, type Constructor } from "./replace.js";

type Clock = () => number;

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

interface ZonedTime {
  toPlainDateTime(): unknown;
  toPlainDate(): unknown;
  toPlainTime(): unknown;
}

interface NativeTemporal {
  readonly Now: { timeZoneId(): string };
  readonly Instant: {
    fromEpochMilliseconds(time: number): { toZonedDateTimeISO(zone: unknown): ZonedTime };
  };
}

/** The polyfill reads the time from `Date`, but an engine's own `Temporal` does not. */
const fixTemporal = ({ Now, Instant }: NativeTemporal, now: Clock): void => {
  const instant = () => Instant.fromEpochMilliseconds(now());
  const zoned = (zone: unknown = Now.timeZoneId()) => instant().toZonedDateTimeISO(zone);
  const methods = {
    instant,
    zonedDateTimeISO: (zone: unknown = undefined) => zoned(zone),
    plainDateTimeISO: (zone: unknown = undefined) => zoned(zone).toPlainDateTime(),
    plainDateISO: (zone: unknown = undefined) => zoned(zone).toPlainDate(),
    plainTimeISO: (zone: unknown = undefined) => zoned(zone).toPlainTime(),
  };
  for (const [name, method] of Object.entries(methods)) replaceValue(Now, name, method);
};

export const replaceClock = (now: Clock): void => {
  const OriginalDate = Date;
  const { toString } = Date.prototype;
  if (typeof Intl === "object") fixDateTimeFormat(now);
  if ("Temporal" in globalThis) fixTemporal(Reflect.get(globalThis, "Temporal"), now);
  replaceValue(Date, "now", { now: () => now() }.now);
  beforeConstruction(
    Date as Constructor,
    (parameters) => (parameters.length === 0 ? [now()] : parameters),
    { apply: () => apply(toString, new OriginalDate(now()), []) },
  );
};
