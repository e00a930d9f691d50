// A test's argument: https://vitest.dev/guide/test-context

import type { Properties } from "../engine/objects.js";
import { NativeError } from "../engine/primordials.js";
import type { createHooks } from "./hooks.js";
import type { RunningTest } from "./running-test.js";

export const createContext = (
  test: RunningTest,
  { onTestFinished, onTestFailed }: ReturnType<typeof createHooks>,
  expect: () => unknown,
): Properties => ({
  task: { name: test.path[test.path.length - 1] },
  get expect() {
    return expect();
  },
  skip(condition: unknown): void {
    if (condition === false) return;
    test.isSkipped = true;
    throw new NativeError("The test skipped itself");
  },
  onTestFinished,
  onTestFailed,
});
