// The tree that `describe` and `test` build.

import { append, concatenate, forEachIn, someIn } from "../engine/lists.js";
import { isObject } from "../engine/objects.js";
import { apply } from "../engine/primordials.js";
import type { TestPath } from "./events.js";
import type { Failures } from "./failures.js";
import { misuse } from "./matchers/verdict.js";
import { isCallable } from "./objects.js";

export type Modifier = "run" | "skip" | "only";
export type HookName = "beforeAll" | "afterAll" | "beforeEach" | "afterEach";

/** A function of the program's that the runner calls and awaits. */
export interface Step {
  readonly run: () => unknown;
  readonly timeout: number | null;
  /** An error placed where the function was handed over. */
  readonly site: Error;
}

export interface Test {
  readonly kind: "test";
  readonly path: TestPath;
  readonly body: Step;
  /** It passes only if its body throws. */
  readonly fails: boolean;
  modifier: Modifier;
}

export interface Suite {
  readonly kind: "suite";
  readonly path: TestPath;
  readonly parent: Suite | null;
  /** Declares the children. */
  readonly body: Step;
  readonly children: (Suite | Test)[];
  readonly hooks: Readonly<Record<HookName, Step[]>>;
  /** What its `beforeAll` hooks returned. */
  readonly cleanups: Step[];
  modifier: Modifier;
}

/** `options` is a timeout, or an object with one. */
export const toStep = (
  failures: Failures,
  callback: unknown = () => undefined,
  options: unknown = null,
  values: readonly unknown[] = [],
): Step => {
  if (!isCallable(callback)) throw misuse("A test, a suite or a hook takes a function", callback);
  const timeout = isObject(options) ? options.timeout : options;
  return {
    run: () => apply(callback, undefined, values),
    timeout: typeof timeout === "number" ? timeout : null,
    site: failures.here("Error"),
  };
};

export const createSuite = (
  parent: Suite | null,
  path: TestPath,
  body: Step,
  modifier: Modifier,
): Suite => ({
  kind: "suite",
  path,
  parent,
  body,
  modifier: parent?.modifier === "skip" ? "skip" : modifier,
  children: [],
  cleanups: [],
  hooks: { beforeAll: [], afterAll: [], beforeEach: [], afterEach: [] },
});

export const testsOf = (node: Suite | Test, found: Test[] = []): Test[] => {
  if (node.kind === "test") append(found, node);
  else forEachIn(node.children, (child) => testsOf(child, found));
  return found;
};

export const skip = (node: Suite | Test): void =>
  forEachIn(testsOf(node), (test) => (test.modifier = "skip"));

const holdsFocus = (node: Suite | Test): boolean =>
  node.modifier === "only" || (node.kind === "suite" && someIn(node.children, holdsFocus));

/** Skips what `skip` names, and whatever stands beside an `only`. */
export const applyModifiers = (suite: Suite): void => {
  const focused = someIn(suite.children, holdsFocus);
  forEachIn(suite.children, (child) => {
    if (child.modifier === "skip" || (focused && !holdsFocus(child))) skip(child);
    else if (child.kind === "suite") applyModifiers(child);
  });
};

/** The outermost suite's hooks come first before a test, and last after it. */
export const inheritedHooks = (suite: Suite | null, name: "beforeEach" | "afterEach"): Step[] => {
  if (suite === null) return [];
  const outer = inheritedHooks(suite.parent, name);
  const own = suite.hooks[name];
  return name === "beforeEach" ? concatenate(outer, own) : concatenate(own, outer);
};
