import { append, prepend } from "../engine/lists.js";
import type { Callable, Properties } from "../engine/objects.js";
import type { TestPath } from "./events.js";
import type { Step } from "./suite.js";

interface AsyncAssertion {
  readonly done: Promise<void>;
  observed: boolean;
}

/** What `expect` and `onTestFinished` keep about the test that is running. */
export class RunningTest {
  assertions = 0;
  isSkipped = false;
  context: Properties | undefined;
  readonly path: TestPath;
  readonly cleanups: Step[] = [];
  readonly failureHooks: Step[] = [];
  #softErrors: unknown[] = [];
  readonly #asyncAssertions: AsyncAssertion[] = [];
  readonly #finalChecks: ((assertions: number) => unknown)[] = [];

  constructor(path: TestPath) {
    this.path = path;
  }

  failLater(error: unknown): void {
    append(this.#softErrors, error);
  }

  takeSoftErrors(): unknown[] {
    const errors = this.#softErrors;
    this.#softErrors = [];
    return errors;
  }

  cleanUpFirst(step: Step): void {
    prepend(this.cleanups, step);
  }

  countAssertion(): void {
    this.assertions++;
  }

  checkAtEnd(check: (assertions: number) => unknown): void {
    append(this.#finalChecks, check);
  }

  /**
   * Gives a stand-in for the promise of `.resolves` or `.rejects` that notices being
   * awaited. An assertion that the test forgot to await can then still fail it.
   */
  track(done: Promise<void>): object {
    const assertion = { done, observed: false };
    append(this.#asyncAssertions, assertion);
    void silence(done);
    const observe = (): Promise<void> => {
      assertion.observed = true;
      return done;
    };
    const then = async (onPass?: Callable, onFail?: Callable): Promise<unknown> => {
      try {
        await observe();
      } catch (error) {
        if (onFail) return onFail(error);
        throw error;
      }
      return onPass?.();
    };
    return {
      then,
      catch: (onFail?: Callable) => then(undefined, onFail),
      finally: (onEnd?: Callable) => observe().finally(onEnd),
    };
  }

  /** Throws if the test's body left something wrong behind. */
  async conclude(): Promise<void> {
    for (let index = 0; index < this.#asyncAssertions.length; index++) {
      const { done, observed } = this.#asyncAssertions[index];
      if (!observed) await done;
    }
    for (let index = 0; index < this.#finalChecks.length; index++)
      await this.#finalChecks[index](this.assertions);
  }
}

/** Keeps a rejection from being reported as unhandled. */
const silence = async (promise: Promise<void>): Promise<void> => {
  try {
    await promise;
  } catch {
    // Whoever awaits the assertion, or `conclude`, gets the error.
  }
};
