// Collects and runs the tests of one file.

import { append, concatenate, forEachIn, mapList, someIn } from "../engine/lists.js";
import { isObject } from "../engine/objects.js";
import { arrayJoin, NativeError, NativePromise, NativeRegExp } from "../engine/primordials.js";
import type { Failure, TestEvent, TestingSettings, TestPath } from "./events.js";
import type { Failures } from "./failures.js";
import { search } from "./patterns.js";
import { RunningTest } from "./running-test.js";
import { applyModifiers, createSuite, inheritedHooks, skip, testsOf, toStep } from "./suite.js";
import type { Step, Suite, Test } from "./suite.js";

const skipped: TestEvent = {
  kind: "test-finished",
  status: "skipped",
  assertions: 0,
  failures: [],
  milliseconds: 0,
};

export class FileRun {
  currentTest: RunningTest | null = null;
  readonly #root: Suite;
  readonly #settings: TestingSettings;
  readonly #failures: Failures;
  readonly #emit: (event: TestEvent) => void;
  readonly #now: () => number;
  #openSuite: Suite | null;
  #abandonStep: (() => void) | null = null;

  constructor(
    settings: TestingSettings,
    failures: Failures,
    emit: (event: TestEvent) => void,
    now: () => number,
  ) {
    this.#settings = settings;
    this.#failures = failures;
    this.#emit = emit;
    this.#now = now;
    this.#root = this.#openSuite = createSuite(null, [], toStep(failures), "run");
  }

  /** The suite that a declaration made now belongs to. */
  openSuite(): Suite {
    if (this.#openSuite !== null) return this.#openSuite;
    throw new NativeError("Tests, suites and hooks cannot be declared inside a test or a hook");
  }

  async run(): Promise<void> {
    await this.#collect(this.#root);
    this.#openSuite = null;
    applyModifiers(this.#root);
    this.#skipUnmatchedNames();
    const tests = testsOf(this.#root);
    forEachIn(tests, (test, index) => index < this.#settings.resumeAt && skip(test));
    this.#emit({ kind: "planned", tests: mapList(tests, ({ path }) => path) });
    await this.#runSuite(this.#root);
  }

  /** Fails the step that is being awaited, now that nothing is left to settle it. */
  abandonStep(): boolean {
    const abandon = this.#abandonStep;
    this.#abandonStep = null;
    abandon?.();
    return abandon !== null;
  }

  /** As in Vitest, a `describe` callback runs after the code around it has finished. */
  async #collect(suite: Suite): Promise<void> {
    this.#openSuite = suite;
    const failures: Failure[] = [];
    await this.#attempt(suite.body, failures);
    if (failures.length > 0 && suite.modifier !== "skip") {
      suite.modifier = "skip";
      this.#failSuite(suite.path, failures[0]);
    }
    for (let index = 0; index < suite.children.length; index++) {
      const child = suite.children[index];
      if (child.kind === "suite") await this.#collect(child);
    }
  }

  #skipUnmatchedNames(): void {
    const { namePattern } = this.#settings;
    if (namePattern === null) return;
    const pattern = new NativeRegExp(namePattern);
    forEachIn(testsOf(this.#root), (test) => {
      const fullNames = [arrayJoin(test.path, " "), arrayJoin(test.path, " > ")];
      if (!someIn(fullNames, (name) => search(pattern, name) !== null)) skip(test);
    });
  }

  async #runSuite(suite: Suite): Promise<void> {
    const active = someIn(testsOf(suite), ({ modifier }) => modifier !== "skip");
    if (active) await this.#runSuiteHooks(suite, "beforeAll");
    for (let index = 0; index < suite.children.length; index++) {
      const child = suite.children[index];
      if (child.kind === "suite") await this.#runSuite(child);
      else if (child.modifier !== "skip") await this.#runTest(child, suite);
      else this.#emit(skipped);
    }
    if (active) await this.#runSuiteHooks(suite, "afterAll");
  }

  async #runSuiteHooks(suite: Suite, name: "beforeAll" | "afterAll"): Promise<void> {
    const path = concatenate(suite.path, [name]);
    const hooks =
      name === "afterAll" ? concatenate(suite.hooks[name], suite.cleanups) : suite.hooks[name];
    for (let index = 0; index < hooks.length; index++) {
      const failures: Failure[] = [];
      this.#emit({ kind: "hook-started", path, timeout: hooks[index].timeout });
      await this.#attempt(hooks[index], failures);
      if (failures.length === 0) continue;
      this.#failSuite(path, failures[0]);
      if (name === "beforeAll") return skip(suite);
    }
  }

  async #runTest({ body, path, fails }: Test, suite: Suite): Promise<void> {
    const running = new RunningTest(path);
    let failures: Failure[] = [];
    this.currentTest = running;
    const steps = concatenate(inheritedHooks(suite, "beforeEach"), [body]);
    this.#emit({ kind: "test-started", timeout: steps[0].timeout });
    const start = this.#now();
    const attemptInItsTime = (step: Step): Promise<void> => {
      this.#emit({ kind: "step-started", timeout: step.timeout });
      return this.#attempt(step, failures);
    };

    await this.#attempt(steps[0], failures);
    for (let index = 1; index < steps.length && failures.length === 0; index++) {
      await attemptInItsTime(steps[index]);
    }
    if (failures.length === 0) {
      await this.#attempt({ ...body, run: () => running.conclude() }, failures);
    }
    const softFailures = (): Failure[] =>
      mapList(running.takeSoftErrors(), (error) => this.#failures.describe(error));
    failures = concatenate(softFailures(), failures);
    if (running.isSkipped || (fails && failures.length > 0)) failures = [];
    else if (fails)
      append(
        failures,
        this.#failures.describe(
          this.#failures.explain(body.site, "It was meant to fail, but passed"),
        ),
      );

    const afterEach = inheritedHooks(suite, "afterEach");
    for (let index = 0; index < afterEach.length; index++) await attemptInItsTime(afterEach[index]);
    for (let index = 0; index < running.cleanups.length; index++) {
      await attemptInItsTime(running.cleanups[index]);
    }
    failures = concatenate(failures, softFailures());
    const failureHooks = failures.length > 0 ? running.failureHooks : [];
    for (let index = 0; index < failureHooks.length; index++)
      await attemptInItsTime(failureHooks[index]);

    this.currentTest = null;
    const status = failures.length > 0 ? "failed" : running.isSkipped ? "skipped" : "passed";
    const { assertions } = running;
    const milliseconds = this.#now() - start;
    this.#emit({ kind: "test-finished", status, assertions, failures, milliseconds });
    if (status === "failed") this.#stopIfAsked();
  }

  #failSuite(path: TestPath, failure: Failure): void {
    this.#emit({ kind: "suite-failed", path, failure });
    this.#stopIfAsked();
  }

  #stopIfAsked(): void {
    if (this.#settings.stopAtFirstFailure) skip(this.#root);
  }

  /** Calls a function of the program's and awaits its result. What it throws joins `failures`. */
  async #attempt({ run, site }: Step, failures: Failure[]): Promise<void> {
    try {
      const result = run();
      if (isObject(result)) await this.#abandonable(result, site);
    } catch (thrown) {
      const failure = this.#failures.describe(thrown);
      const { frames } = failure.frames.length > 0 ? failure : this.#failures.describe(site);
      append(failures, { ...failure, frames });
    }
    this.#abandonStep = null;
  }

  #abandonable(result: unknown, site: Error): Promise<void> {
    return new NativePromise((resolve, reject) => {
      this.#abandonStep = () =>
        reject(this.#failures.explain(site, "It waits for a promise that can never settle"));
      // `await` rather than `then`, which the test may have replaced.
      const follow = async (): Promise<void> => {
        try {
          await result;
          resolve();
        } catch (reason) {
          reject(reason);
        }
      };
      void follow();
    });
  }
}
