// `describe`, `test` and the hooks: https://vitest.dev/api/

import { append, concatenate, everyIn, forEachIn } from "../engine/lists.js";
import { defineAccessor, isObject, type Callable, type Properties } from "../engine/objects.js";
import { apply, isArray, NativeError, toText } from "../engine/primordials.js";
import type { Display } from "./display.js";
import type { Failures } from "./failures.js";
import { setUpFixtures } from "./fixtures.js";
import { misuse } from "./matchers/verdict.js";
import { defineMembers, isCallable } from "./objects.js";
import type { RunningTest } from "./running-test.js";
import { createSuite, toStep, type Modifier, type Step, type Suite } from "./suite.js";
import { formatTitle, rowsOfTemplate } from "./tables.js";

/** What the test API needs of the run of a file. */
export interface Workshop {
  readonly failures: Failures;
  readonly display: Display;
  /** The suite whose callback is running. Throws once tests are. */
  openSuite(): Suite;
  currentTest(): RunningTest | null;
  /** The argument of a test, or of a hook around it. */
  contextOf(test: RunningTest): Properties;
}

/** What the members that were chained so far have asked for. */
interface Traits {
  readonly kind: "test" | "suite";
  readonly modifier: Modifier;
  readonly fails: boolean;
  readonly fixtures: Properties | null;
}

export const requireTest = (workshop: Workshop, user: string): RunningTest => {
  const test = workshop.currentTest();
  if (test === null) throw new NativeError(`${user} works only in a test`);
  return test;
};

/** A parameter with a default value does not count, and so keeps that value. */
export const callWithContext = (
  workshop: Workshop,
  callback: Callable,
  values: readonly unknown[] = [],
): unknown => {
  const test = workshop.currentTest();
  const isWanted = test !== null && callback.length > values.length;
  return apply(
    callback,
    undefined,
    isWanted ? concatenate(values, [workshop.contextOf(test)]) : values,
  );
};

const nameOf = (name: unknown): string => (isCallable(name) ? name.name : toText(name));

const modifierOf = ({ modifier }: Traits, options: unknown): Modifier => {
  if (modifier === "skip" || !isObject(options)) return modifier;
  if (options.skip || options.todo) return "skip";
  return options.only ? "only" : modifier;
};

/** `test` or `describe`, with the modifiers that chain from it. */
const chainable = (workshop: Workshop, traits: Traits): object => {
  const { kind, fixtures } = traits;
  const declare = (name: string, body: Step, modifier: Modifier, fails = false): void => {
    const parent = workshop.openSuite();
    const path = concatenate(parent.path, [name]);
    append(
      parent.children,
      kind === "suite"
        ? createSuite(parent, path, body, modifier)
        : { kind, path, body, modifier, fails },
    );
  };

  const withContext = (callback: Callable, values: readonly unknown[]): Callable => {
    if (fixtures === null) return () => callWithContext(workshop, callback, values);
    return async () => {
      const test = requireTest(workshop, "A fixture");
      await setUpFixtures(fixtures, callback, workshop.contextOf(test), (end) =>
        test.cleanUpFirst(toStep(workshop.failures, end)),
      );
      return callWithContext(workshop, callback, values);
    };
  };

  /** A row of `each` takes the place of the context. */
  const add = (
    name: string,
    second: unknown,
    third: unknown,
    values: unknown[] = [],
    hasContext = true,
  ): void => {
    const callback = isCallable(third) ? third : second;
    const options = isCallable(third) ? second : third;
    if (callback === undefined) return declare(name, toStep(workshop.failures), "skip");
    const body =
      kind === "test" && hasContext && isCallable(callback)
        ? toStep(workshop.failures, withContext(callback, values), options)
        : toStep(workshop.failures, callback, options, values);
    declare(
      name,
      body,
      modifierOf(traits, options),
      traits.fails || (isObject(options) && !!options.fails),
    );
  };

  const forEachRow =
    (member: "each" | "for") =>
    (table: unknown, ...cells: unknown[]) => {
      if (!isArray(table)) throw misuse(`${member} takes an array of rows`, table);
      const rows = "raw" in table ? rowsOfTemplate(table[0], cells) : table;
      const spread = everyIn(rows, isArray);
      return (title: unknown, second: unknown, third: unknown): void =>
        forEachIn(rows, (row, index) => {
          const values = spread ? (row as unknown[]) : [row];
          const name = formatTitle(nameOf(title), values, index, workshop.display);
          add(name, second, third, member === "for" ? [row] : values, member === "for");
        });
    };

  const changed = (change: Partial<Traits>): object =>
    chainable(workshop, { ...traits, ...change });
  const modified = (next: Modifier): object =>
    changed({ modifier: traits.modifier === "skip" ? "skip" : next });

  const declaration = (name: unknown, second: unknown, third: unknown): void =>
    add(nameOf(name), second, third);
  const chain = (name: string, next: () => object): void =>
    defineAccessor(declaration, name, "get", next, false);
  chain("skip", () => modified("skip"));
  chain("only", () => modified("only"));
  chain("fails", () => changed({ fails: true }));
  // Tests take turns here, which each of these allows.
  forEachIn(["concurrent", "sequential", "shuffle"], (name) => chain(name, () => declaration));
  return defineMembers(declaration, {
    each: forEachRow("each"),
    for: forEachRow("for"),
    todo: (name: unknown) => declare(nameOf(name), toStep(workshop.failures), "skip"),
    skipIf: (condition: unknown) => modified(condition ? "skip" : traits.modifier),
    runIf: (condition: unknown) => modified(condition ? traits.modifier : "skip"),
    extend(more: unknown) {
      if (!isObject(more)) throw misuse("extend takes an object of fixtures", more);
      return changed({ fixtures: { ...fixtures, ...more } });
    },
  });
};

export const createDeclarations = (workshop: Workshop) => {
  const plain = { modifier: "run", fails: false, fixtures: null } as const;
  const test = chainable(workshop, { ...plain, kind: "test" });
  return { describe: chainable(workshop, { ...plain, kind: "suite" }), test, it: test };
};
