// `require` of an ES module: https://nodejs.org/api/modules.html#loading-ecmascript-modules-using-require

import { append, forEachIn } from "../engine/lists.js";
import { asField, defineData } from "../engine/objects.js";
import { NativeError, NativeSet, setAdd, setHas } from "../engine/primordials.js";
import { awaitable, whenSettled } from "../engine/promises.js";
import type { CyclicModule, ModuleEvaluator } from "./evaluation.js";

const refusal = (code: string, specifier: string, cause: string): Error => {
  const error = new NativeError(`Cannot require '${specifier}': ${cause}; use import() instead`);
  defineData(error, "code", code, asField);
  return error;
};

const checkSynchronous = (root: CyclicModule, specifier: string): void => {
  const seen = new NativeSet<CyclicModule>();
  const reached = [root];
  for (let index = 0; index < reached.length; index++) {
    const { status, hasTopLevelAwait, dependencies } = reached[index];
    if (status === "evaluated") continue;
    if (status === "evaluating") {
      throw refusal("ERR_REQUIRE_CYCLE_MODULE", specifier, "it is an ES module in a cycle");
    }
    if (hasTopLevelAwait || status === "evaluating-async") {
      throw refusal(
        "ERR_REQUIRE_ASYNC_MODULE",
        specifier,
        "it, or an import of it, has a top-level 'await'",
      );
    }
    forEachIn(dependencies, (dependency) => {
      if (setHas(seen, dependency)) return;
      setAdd(seen, dependency);
      append(reached, dependency);
    });
  }
};

const ignore = (): void => {};

/** Runs a module and its imports now, and throws what they throw. */
export const evaluateNow = (
  evaluator: ModuleEvaluator,
  module: CyclicModule,
  specifier: string,
): void => {
  checkSynchronous(module, specifier);
  if (module.status === "linked")
    void whenSettled(awaitable(evaluator.evaluate(module)), ignore, ignore);
  if (module.failure !== null) throw module.failure.error;
};
