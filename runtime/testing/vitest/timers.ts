// https://vitest.dev/api/vi.html#fake-timers

import type { Clock, Config, FakeMethod } from "@sinonjs/fake-timers";
import type { Realm } from "../../engine/contract.js";
import type * as FakeTimers from "./fake-timers.realm.js";

const neverFaked = ["nextTick", "queueMicrotask"];

export const createTimers = ({ host }: Realm) => {
  const RealDate = Date;
  let clock: Clock | null = null;
  /** False while `setSystemTime` alone has stopped `Date`. */
  let hasFakeTimers = false;

  const useRealTimers = (): void => {
    clock?.uninstall();
    clock = null;
    hasFakeTimers = false;
  };

  const install = (config: Config): Clock => {
    const now = Date.now();
    useRealTimers();
    const library = host.load<typeof FakeTimers>("fake-timers").withGlobal(globalThis);
    const toFake = Object.keys(library.timers).filter(
      (name) => !neverFaked.includes(name),
    ) as FakeMethod[];
    const defaults = {
      now,
      loopLimit: 10_000,
      shouldClearNativeTimers: true,
      ignoreMissingTimers: true,
    };
    return (clock = library.install({
      ...defaults,
      ...(!config.toNotFake && { toFake }),
      ...config,
    }));
  };

  const fake = (): Clock => {
    if (hasFakeTimers) return clock!;
    throw new Error("The timers are not fake: call vi.useFakeTimers() first");
  };

  const actions = {
    useFakeTimers(config: Config = {}): void {
      install(config);
      hasFakeTimers = true;
    },
    useRealTimers,
    setSystemTime: (time: number | string | Date) =>
      (clock ?? install({ toFake: ["Date"] })).setSystemTime(new RealDate(time).getTime()),
    advanceTimersByTime: (milliseconds: number) => fake().tick(milliseconds),
    advanceTimersByTimeAsync: (milliseconds: number) => fake().tickAsync(milliseconds),
    // Others that are due at the same moment fire too.
    advanceTimersToNextTimer: () => (fake().next(), fake().tick(0)),
    advanceTimersToNextTimerAsync: async () => (await fake().nextAsync(), fake().tick(0)),
    advanceTimersToNextFrame: () => fake().runToFrame(),
    runAllTimers: () => fake().runAll(),
    runAllTimersAsync: () => fake().runAllAsync(),
    runOnlyPendingTimers: () => fake().runToLast(),
    runOnlyPendingTimersAsync: () => fake().runToLastAsync(),
    runAllTicks: () => fake().runMicrotasks(),
    clearAllTimers(): void {
      if (!hasFakeTimers) return;
      const { now } = clock!;
      clock!.reset();
      clock!.setSystemTime(now);
    },
  };
  const queries = {
    isFakeTimers: () => hasFakeTimers,
    getTimerCount: () => fake().countTimers(),
    getMockedSystemTime: () => clock && new RealDate(clock.now),
    getRealSystemTime: () => RealDate.now(),
  };
  const advanceIfFake = (milliseconds: number): void =>
    void (hasFakeTimers && clock!.tick(milliseconds));
  return { actions, queries, advanceIfFake };
};
