// https://vitest.dev/api/expect.html

import { concatenate, forEachIn } from "../engine/lists.js";
import { defineData, type Properties } from "../engine/objects.js";
import {
  apply,
  getPrototypeOf,
  hasOwn,
  NativeProxy,
  objectKeys,
  setPrototypeOf,
  toObject,
} from "../engine/primordials.js";
import type { Workshop } from "./declarations.js";
import { countingMembers } from "./expect-counts.js";
import { asymmetricMatchers } from "./matchers/asymmetric.js";
import { errorMatchers, fulfilmentMatchers, rejectionMatchers } from "./matchers/errors.js";
import { mockMatchers } from "./matchers/mocks.js";
import { valueMatchers } from "./matchers/values.js";
import { misuse, type Matcher, type Verdict } from "./matchers/verdict.js";
import { defineMembers, isCallable, isThenable } from "./objects.js";
import type { Vitest } from "./vitest/vitest.realm.js";

interface Subject {
  readonly value: unknown;
  /** The second argument of `expect`, which a failure's message starts with. */
  readonly label: string | undefined;
  readonly negated: boolean;
  readonly awaits: "resolves" | "rejects" | null;
}

type VitestExpect = Vitest["exports"]["expect"];

/** Has `find` answer for each name that neither `owner` nor its present prototype has. */
const inheritFrom = (owner: object, find: (receiver: unknown, name: string) => unknown): void => {
  const get = (prototype: Properties, key: string | symbol, receiver: unknown): unknown =>
    typeof key === "symbol" || key === "then" || key in prototype
      ? prototype[key]
      : find(receiver, key);
  setPrototypeOf(owner, new NativeProxy(getPrototypeOf(owner), setPrototypeOf({ get }, null)));
};

const matchers = { ...valueMatchers, ...errorMatchers, ...mockMatchers };

/** These work whatever a test has done to the built-ins. For any other member, Vitest's `expect` is loaded. */
export const createExpect = (workshop: Workshop, vitestExpect: () => VitestExpect): object => {
  const { failures, display, currentTest } = workshop;
  const failure = (site: Error, subject: Subject, received: unknown, verdict: Verdict): Error => {
    const { label, negated } = subject;
    const { claim, compared } = verdict;
    const prefix = label === undefined ? "" : `${label}: `;
    const claimed = `${negated ? "not to" : "to"} ${display.phrase(claim)}`;
    const message = `${prefix}expected ${display.brief(received)} ${claimed}`;
    if (negated || compared === null) return failures.explain(site, message);
    const comparison = display.comparison(compared.received, compared.expected);
    return comparison === null
      ? failures.explain(site, `${message}; they look alike, but are not the same`)
      : failures.explain(site, message, comparison);
  };

  const judge = (matcher: Matcher, received: unknown, expected: unknown[]): Verdict =>
    apply(matcher, undefined, concatenate([received], expected));

  const assertNow = (subject: Subject, name: string, expected: unknown[]): void => {
    const verdict = judge(matchers[name], subject.value, expected);
    if (verdict.holds !== subject.negated) return;
    throw failure(failures.here(), subject, subject.value, verdict);
  };

  const assertOnceSettled = async (
    subject: Subject,
    name: string,
    expected: unknown[],
  ): Promise<void> => {
    const site = failures.here();
    const { value, awaits } = subject;
    const promise = awaits === "rejects" && isCallable(value) ? value() : value;
    if (!isThenable(promise)) throw misuse(`.${awaits} needs a promise`, promise);

    let received: unknown;
    let rejected = false;
    try {
      received = await promise;
    } catch (reason) {
      received = reason;
      rejected = true;
    }
    if (rejected !== (awaits === "rejects")) {
      const outcome = rejected ? "resolve, but it rejected with" : "reject, but it resolved to";
      throw failures.explain(site, `expected the promise to ${outcome} ${display.brief(received)}`);
    }
    const settled = rejected ? rejectionMatchers : fulfilmentMatchers;
    const table = hasOwn(settled, name) && (rejected || !isCallable(received)) ? settled : matchers;
    const verdict = judge(table[name], received, expected);
    if (verdict.holds === subject.negated) {
      throw failure(site, subject, table === matchers ? received : promise, verdict);
    }
  };

  class Expectation {
    readonly #subject: Subject;

    constructor(subject: Subject) {
      this.#subject = subject;
    }

    get not(): Expectation {
      return new Expectation({ ...this.#subject, negated: !this.#subject.negated });
    }

    get resolves(): Expectation {
      return new Expectation({ ...this.#subject, awaits: "resolves" });
    }

    get rejects(): Expectation {
      return new Expectation({ ...this.#subject, awaits: "rejects" });
    }

    static {
      inheritFrom(this.prototype, (expectation, name) => {
        const { value, label, negated, awaits } = (expectation as Expectation).#subject;
        const plain = vitestExpect()(value, label);
        const awaited = awaits === null ? plain : toObject(plain[awaits]);
        const assertion = negated ? toObject(awaited.not) : awaited;
        const member = assertion[name];
        return isCallable(member)
          ? (...values: unknown[]) => apply(member, assertion, values)
          : member;
      });
      forEachIn(objectKeys(matchers), (name) =>
        defineData(this.prototype, name, function (this: Expectation, ...expected: unknown[]) {
          const test = currentTest();
          test?.countAssertion();
          if (this.#subject.awaits === null) return assertNow(this.#subject, name, expected);
          const assertion = assertOnceSettled(this.#subject, name, expected);
          return test === null ? assertion : test.track(assertion);
        }),
      );
    }
  }

  const expect = (value: unknown, label?: string): Expectation =>
    new Expectation({ value, label, negated: false, awaits: null });

  inheritFrom(expect, (_, name) => toObject(vitestExpect())[name]);
  return defineMembers(expect, { ...asymmetricMatchers, ...countingMembers(workshop) });
};
