// https://vitest.dev/api/#setup-and-teardown

import { append, prepend } from "../engine/lists.js";
import { callWithContext, requireTest, type Workshop } from "./declarations.js";
import { misuse } from "./matchers/verdict.js";
import { isCallable } from "./objects.js";
import { toStep, type Step } from "./suite.js";

/** `likeVitest`: what cleans up runs last to first, and a function that a hook returns cleans up. */
export const createHooks = (workshop: Workshop, likeVitest: boolean) => {
  const { failures, openSuite } = workshop;
  const addCleanup = likeVitest ? prepend : append;

  const stepOf = (callback: unknown, timeout: unknown): Step =>
    toStep(
      failures,
      isCallable(callback) ? () => callWithContext(workshop, callback) : callback,
      timeout,
    );

  const setUp = (callback: unknown, timeout: unknown, cleanups: () => Step[]): Step => {
    const step = stepOf(callback, timeout);
    const run = async (): Promise<void> => {
      const result = await step.run();
      if (isCallable(result)) prepend(cleanups(), toStep(failures, result, timeout));
    };
    return likeVitest ? { ...step, run } : step;
  };

  const duringTest =
    (name: string, list: "cleanups" | "failureHooks") => (callback: unknown, timeout: unknown) => {
      if (!isCallable(callback)) throw misuse(`${name} takes a function`, callback);
      addCleanup(requireTest(workshop, name)[list], stepOf(callback, timeout));
    };

  return {
    beforeAll(callback: unknown, timeout: unknown): void {
      const { hooks, cleanups } = openSuite();
      append(
        hooks.beforeAll,
        setUp(callback, timeout, () => cleanups),
      );
    },
    beforeEach: (callback: unknown, timeout: unknown) =>
      append(
        openSuite().hooks.beforeEach,
        setUp(callback, timeout, () => requireTest(workshop, "beforeEach").cleanups),
      ),
    afterAll: (callback: unknown, timeout: unknown) =>
      addCleanup(openSuite().hooks.afterAll, stepOf(callback, timeout)),
    afterEach: (callback: unknown, timeout: unknown) =>
      addCleanup(openSuite().hooks.afterEach, stepOf(callback, timeout)),
    onTestFinished: duringTest("onTestFinished", "cleanups"),
    onTestFailed: duringTest("onTestFailed", "failureHooks"),
  };
};
