// https://vitest.dev/api/expect.html

import {
  addCustomEqualityTesters,
  ASYMMETRIC_MATCHERS_OBJECT,
  ChaiStyleAssertions,
  customMatchers,
  getState,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  setState,
  type ExpectStatic,
} from "@vitest/expect";
import * as chai from "chai";
import type { Realm } from "../../engine/contract.js";
import type { Callable } from "../../engine/objects.js";
import { requireTest, type Workshop } from "../declarations.js";
import { countingMembers } from "../expect-counts.js";
import type { RunningTest } from "../running-test.js";
import { addSnapshotSerializer, snapshotPlugin } from "./snapshots.js";
import type { WaitFor } from "./vi.js";

type Assertion = Record<string, Callable>;

/** Where Vitest's matchers leave a soft failure, and an assertion that nobody awaits. */
const taskOf = (test: RunningTest, { failures }: Workshop): object => {
  const promises: Promise<unknown>[] = [];
  const push = ({ message }: Error): void =>
    test.failLater(failures.explain(failures.here(), message));
  test.checkAtEnd(() => Promise.all(promises));
  return { promises, result: { errors: { push } } };
};

export const createExpect = (realm: Realm, workshop: Workshop, waitFor: WaitFor) => {
  for (const plugin of [
    JestExtend,
    JestChaiExpect,
    ChaiStyleAssertions,
    snapshotPlugin(realm, workshop),
    JestAsymmetricMatchers,
  ])
    chai.use(plugin);
  const tasks = new WeakMap<RunningTest, object>();

  const assertion = (value: unknown, message?: string): Assertion => {
    const made = chai.expect(value, message) as object as Assertion;
    const test = workshop.currentTest();
    if (test === null) return made;
    if (!tasks.has(test)) tasks.set(test, taskOf(test, workshop));
    return made.withTest(tasks.get(test)) as Assertion;
  };
  const expect = (value: unknown, message?: string): Assertion => {
    workshop.currentTest()?.countAssertion();
    return assertion(value, message);
  };
  const itself = expect as object as ExpectStatic;

  const poll = (
    read: () => unknown,
    options: Parameters<WaitFor>[1] & { message?: string } = {},
    isNegated = false,
  ): object =>
    new Proxy(
      {},
      {
        get(_, name: string) {
          if (name === "not") return poll(read, options, !isNegated);
          return (...expected: unknown[]) => {
            const test = requireTest(workshop, "expect.poll");
            test.countAssertion();
            const attempt = async (): Promise<void> => {
              const made = assertion(await read(), options.message);
              await (isNegated ? (made.not as object as Assertion) : made)[name](...expected);
            };
            return test.track(waitFor(attempt, options) as Promise<void>);
          };
        },
      },
    );

  Object.assign(expect, chai.expect, Reflect.get(globalThis, ASYMMETRIC_MATCHERS_OBJECT));
  Object.defineProperty(globalThis, GLOBAL_EXPECT, { value: expect, configurable: true });
  setState({ assertionCalls: 0 }, itself);
  const members = {
    ...countingMembers(workshop),
    assert: chai.assert,
    extend: (matchers: object) => (chai.expect as object as Assertion).extend(expect, matchers),
    addEqualityTesters: addCustomEqualityTesters,
    addSnapshotSerializer,
    soft: (value: unknown, message?: string) => expect(value, message).withContext({ soft: true }),
    poll,
    unreachable: (message?: string) =>
      chai.assert.fail(`expected${message ? ` "${message}" ` : " "}not to be reached`),
    getState: () => ({
      ...getState(itself),
      currentTestName: workshop.currentTest()?.path.join(" > "),
    }),
    setState: (state: object) => setState(state, itself),
  };
  members.extend(customMatchers);
  return Object.assign(expect, members);
};
