// https://tc39.es/proposal-defer-import-eval/

import { append, filterList, forEachIn } from "../engine/lists.js";
import { NativeSet, NativeTypeError, setAdd, setHas } from "../engine/primordials.js";
import type { CyclicModule, ModuleEvaluator } from "./evaluation.js";
import { createNamespace } from "./namespace.js";
import { evaluateNow } from "./require-module.js";

/** The modules that are left to evaluate, from `root` on, as far as `goesOn` says. */
const pendingFrom = (
  root: CyclicModule,
  goesOn: (module: CyclicModule) => boolean,
): CyclicModule[] => {
  const seen = new NativeSet<CyclicModule>();
  const found: CyclicModule[] = [];
  const visit = (module: CyclicModule): void => {
    if (setHas(seen, module) || module.cycleRoot.status === "evaluated") return;
    setAdd(seen, module);
    append(found, module);
    if (goesOn(module)) forEachIn(module.dependencies, visit);
  };
  visit(root);
  return found;
};

/** They cannot wait for the first use, so they run with the importer. */
export const awaitingModulesOf = (root: CyclicModule): CyclicModule[] =>
  filterList(
    pendingFrom(root, ({ hasTopLevelAwait }) => !hasTopLevelAwait),
    ({ hasTopLevelAwait, status }) => hasTopLevelAwait && status !== "evaluating",
  );

export const createDeferredNamespace = (
  evaluator: ModuleEvaluator,
  module: CyclicModule,
  names: readonly string[],
  read: (name: string) => unknown,
): object => {
  const evaluate = (): void => {
    forEachIn(
      pendingFrom(module, () => true),
      ({ status, hasTopLevelAwait }) => {
        if (status !== "linked" || hasTopLevelAwait)
          throw new NativeTypeError("A deferred module cannot be used while it is being evaluated");
      },
    );
    evaluateNow(evaluator, module, "");
  };
  // With a `then`, the promise of `import.defer()` would evaluate it.
  return createNamespace(
    filterList(names, (name) => name !== "then"),
    read,
    evaluate,
  );
};
