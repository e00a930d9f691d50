// https://vitest.dev/api/expect.html

import { concatenate, forEachIn } from "../engine/lists.js";
import { defineData } from "../engine/objects.js";
import { apply, hasOwn, objectKeys } from "../engine/primordials.js";
import type { Display } from "./display.js";
import type { Failures } from "./failures.js";
import { asymmetricMatchers } from "./matchers/asymmetric.js";
import { errorMatchers, rejectionMatchers } from "./matchers/errors.js";
import { mockMatchers } from "./matchers/mocks.js";
import { valueMatchers } from "./matchers/values.js";
import { misuse, type Matcher, type Verdict } from "./matchers/verdict.js";
import { defineMembers, isCallable, isThenable } from "./objects.js";
import type { RunningTest } from "./running-test.js";

interface Subject {
  readonly value: unknown;
  /** The second argument of `expect`, which a failure's message starts with. */
  readonly label: string | undefined;
  readonly negated: boolean;
  readonly awaits: "resolves" | "rejects" | null;
}

const matchers = { ...valueMatchers, ...errorMatchers, ...mockMatchers };

export const createExpect = (
  failures: Failures,
  display: Display,
  currentTest: () => RunningTest | null,
): object => {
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
    const table = rejected && hasOwn(rejectionMatchers, name) ? rejectionMatchers : matchers;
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

  const requireAssertions = (enough: (count: number) => boolean, wanted: string): void => {
    const site = failures.here();
    currentTest()?.checkAtEnd((count) => {
      if (!enough(count)) throw failures.explain(site, `expected ${wanted}, but ${count} ran`);
    });
  };

  return defineMembers(expect, {
    ...asymmetricMatchers,
    assertions: (wanted: number) =>
      requireAssertions((count) => count === wanted, `${wanted} assertions`),
    hasAssertions: () => requireAssertions((count) => count > 0, "an assertion"),
  });
};
