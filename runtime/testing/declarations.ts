// `describe`, `test` and the hooks: https://vitest.dev/api/

import { append, concatenate, everyIn, forEachIn } from "../engine/lists.js";
import { defineAccessor, isObject } from "../engine/objects.js";
import { apply, isArray, toText } from "../engine/primordials.js";
import type { Display } from "./display.js";
import type { Failures } from "./failures.js";
import { misuse } from "./matchers/verdict.js";
import { defineMembers, isCallable } from "./objects.js";
import { createSuite, type HookName, type Modifier, type Step, type Suite } from "./suite.js";
import { formatTitle, rowsOfTemplate } from "./tables.js";

type Declare = (name: string, body: Step, modifier: Modifier) => void;

const nameOf = (name: unknown): string => (isCallable(name) ? name.name : toText(name));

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

/** `test` or `describe`, with the modifiers that chain from it. */
const chainable = (
  declare: Declare,
  failures: Failures,
  display: Display,
  modifier: Modifier,
): object => {
  const add = (name: string, second: unknown, third: unknown, values?: unknown[]): void => {
    if (second === undefined) declare(name, toStep(failures), "skip");
    else if (isCallable(third)) declare(name, toStep(failures, third, second, values), modifier);
    else declare(name, toStep(failures, second, third, values), modifier);
  };
  const forEachRow = (table: unknown, ...cells: unknown[]) => {
    if (!isArray(table)) throw misuse("each takes an array of rows", table);
    const rows = "raw" in table ? rowsOfTemplate(table[0], cells) : table;
    const spread = everyIn(rows, isArray);
    return (title: unknown, second: unknown, third: unknown): void =>
      forEachIn(rows, (row, index) => {
        const values = spread ? (row as unknown[]) : [row];
        add(formatTitle(nameOf(title), values, index, display), second, third, values);
      });
  };
  const modified = (next: Modifier): object =>
    chainable(declare, failures, display, modifier === "skip" ? "skip" : next);

  const declaration = (name: unknown, second: unknown, third: unknown): void =>
    add(nameOf(name), second, third);
  defineAccessor(declaration, "skip", "get", () => modified("skip"), false);
  defineAccessor(declaration, "only", "get", () => modified("only"), false);
  return defineMembers(declaration, {
    each: forEachRow,
    todo: (name: unknown) => declare(nameOf(name), toStep(failures), "skip"),
    skipIf: (condition: unknown) => modified(condition ? "skip" : modifier),
    runIf: (condition: unknown) => modified(condition ? modifier : "skip"),
  });
};

/** `openSuite` gives the suite whose callback is running, and throws once tests are. */
export const createDeclarations = (
  openSuite: () => Suite,
  failures: Failures,
  display: Display,
): object => {
  const declareSuite: Declare = (name, body, modifier) => {
    const parent = openSuite();
    append(parent.children, createSuite(parent, concatenate(parent.path, [name]), body, modifier));
  };
  const declareTest: Declare = (name, body, modifier) => {
    const { children, path } = openSuite();
    append(children, { kind: "test", path: concatenate(path, [name]), body, modifier });
  };
  const hook = (name: HookName) => (callback: unknown, timeout: unknown) =>
    append(openSuite().hooks[name], toStep(failures, callback, timeout));

  const test = chainable(declareTest, failures, display, "run");
  return {
    describe: chainable(declareSuite, failures, display, "run"),
    test,
    it: test,
    beforeAll: hook("beforeAll"),
    afterAll: hook("afterAll"),
    beforeEach: hook("beforeEach"),
    afterEach: hook("afterEach"),
  };
};
