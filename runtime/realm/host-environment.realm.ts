// `--host-environment`: a module of the user's stands in for the clocks, the time zone and chance.

import type { ExtensionModule } from "../engine/contract.js";
import { NativeTypeError, toNumber } from "../engine/primordials.js";
import { replaceClock } from "./guards/clock.js";
import { replaceRandom } from "./guards/randomness.js";
import { replaceValue } from "./guards/replace.js";

const names = ["epochNanoseconds", "monotonicNanoseconds", "timeZoneIdentifier", "random"] as const;
type Providers = Record<(typeof names)[number], (stream?: bigint) => unknown>;

const nanosecondsInMillisecond = 1e6;
const { floor } = Math;
const { isSafeInteger } = Number;

const refuse = (name: string, need: string): never => {
  throw new NativeTypeError(`The host environment's '${name}' must ${need}`);
};

const nanosecondsOf = (providers: Providers, name: keyof Providers): bigint => {
  const value = providers[name]();
  return typeof value === "bigint" || isSafeInteger(value)
    ? BigInt(value as number)
    : refuse(name, "return a BigInt or a whole number");
};

const timeZoneOf = (providers: Providers): string => {
  const timeZone = `${providers.timeZoneIdentifier()}`;
  try {
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return refuse("timeZoneIdentifier", `return a time zone, not '${timeZone}'`);
  }
};

export const install: ExtensionModule["install"] = (realm, _backend, specifier) => ({
  async beforeEvaluation() {
    const providers = (await realm.importModule(specifier as string)) as Providers;
    for (const name of names)
      if (typeof providers[name] !== "function") refuse(name, "be exported, as a function");
    realm.host.operate("enterTimeZone", timeZoneOf(providers));

    // In two steps, since a date in nanoseconds is too large for a number.
    replaceClock(() =>
      floor(toNumber(nanosecondsOf(providers, "epochNanoseconds") / 1000n) / 1000),
    );
    const { now } = {
      now: () =>
        toNumber(nanosecondsOf(providers, "monotonicNanoseconds")) / nanosecondsInMillisecond,
    };
    replaceValue(Object.getPrototypeOf(performance), "now", now);
    replaceRandom(() => {
      const value = providers.random(0n);
      return typeof value === "number" && value >= 0 && value < 1
        ? value
        : refuse("random", "return a number from 0 up to 1");
    });
  },
});
