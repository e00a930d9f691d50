// https://vitest.dev/api/vi.html

import * as spies from "@vitest/spy";
import type { Realm } from "../../engine/contract.js";
import type { Properties } from "../../engine/objects.js";
import { createTimers } from "./timers.js";

type WaitOptions = { readonly timeout?: number; readonly interval?: number };

/** Calls `attempt` until it no longer throws. */
export type WaitFor = (attempt: () => unknown, options?: WaitOptions) => Promise<unknown>;

/** Replaces properties of one object, and puts back what they first were. */
const createStubs = (owner: () => object) => {
  const originals = new Map<PropertyKey, PropertyDescriptor | undefined>();
  const define = (name: PropertyKey, descriptor: PropertyDescriptor | undefined): void => {
    if (descriptor === undefined) Reflect.deleteProperty(owner(), name);
    else Object.defineProperty(owner(), name, descriptor);
  };
  return {
    stub(name: PropertyKey, value: unknown, isRemoved = false): void {
      if (!originals.has(name)) originals.set(name, Object.getOwnPropertyDescriptor(owner(), name));
      define(
        name,
        isRemoved ? undefined : { value, writable: true, enumerable: true, configurable: true },
      );
    },
    restore(): void {
      for (const [name, descriptor] of originals) define(name, descriptor);
      originals.clear();
    },
  };
};

const environment = (): object => {
  const { process } = globalThis as { process?: { env?: object } };
  if (process?.env) return process.env;
  throw new Error("vi.stubEnv needs process.env: pass --preset=vitest, or --node-apis");
};

export const createVi = (realm: Realm, moduleMembers: object) => {
  const timers = createTimers(realm);
  const globals = createStubs(() => globalThis);
  const variables = createStubs(environment);

  const waitFor: WaitFor = async (attempt, { timeout = 1000, interval = 50 } = {}) => {
    const deadline = realm.host.operate("realTime") + timeout;
    for (;;) {
      try {
        timers.advanceIfFake(interval);
        return await attempt();
      } catch (error) {
        if (realm.host.operate("realTime") + interval > deadline) throw error;
      }
      await realm.host.request("sleep", interval).answer;
    }
  };
  const optionsOf = (given?: number | WaitOptions) =>
    typeof given === "number" ? { timeout: given } : given;

  const waitUntil = async (
    read: () => unknown,
    options?: number | WaitOptions,
  ): Promise<unknown> => {
    const attempt = async (): Promise<() => unknown> => {
      const outcome = (async () => read())();
      // Its own error ends the wait at once.
      if (await outcome.catch(() => true)) return () => outcome;
      throw new Error("Timed out in waitUntil!");
    };
    return ((await waitFor(attempt, optionsOf(options))) as () => unknown)();
  };

  const actions = {
    ...timers.actions,
    clearAllMocks: spies.clearAllMocks,
    resetAllMocks: spies.resetAllMocks,
    restoreAllMocks: spies.restoreAllMocks,
    stubGlobal: (name: PropertyKey, value: unknown) => globals.stub(name, value),
    unstubAllGlobals: globals.restore,
    stubEnv: (name: string, value: unknown) =>
      variables.stub(name, String(value), value === undefined),
    unstubAllEnvs: variables.restore,
  };
  const vi: Properties = {
    ...moduleMembers,
    ...timers.queries,
    fn: spies.fn,
    spyOn: spies.spyOn,
    isMockFunction: spies.isMockFunction,
    mocked: (value: unknown) => value,
    waitFor: (attempt: () => unknown, options?: number | WaitOptions) =>
      waitFor(attempt, optionsOf(options)),
    waitUntil,
  };
  // Each action gives `vi` again, for chaining.
  for (const [name, action] of Object.entries(actions)) {
    vi[name] = (...values: unknown[]): unknown => {
      const result: unknown = Reflect.apply(action, undefined, values);
      return name.endsWith("Async") ? Promise.resolve(result).then(() => vi) : vi;
    };
  }
  return { vi, waitFor };
};
