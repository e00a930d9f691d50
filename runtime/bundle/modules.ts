import { NativeError } from "../engine/primordials.js";
import { rejected } from "../engine/promises.js";
import { readImportAttributes } from "../modules/import-attributes.js";
import { CyclicModule, ModuleEvaluator } from "../modules/evaluation.js";
import { evaluateNow } from "../modules/require-module.js";
import { isAsyncBody, startBody, type ModuleFunction } from "../javascript/suspended-body.js";

const evaluator = new ModuleEvaluator();

/** Modules that are defined, but not yet told of their dependencies. */
interface Unlinked {
  readonly module: CyclicModule;
  readonly dependencies: () => CyclicModule[];
  readonly next: Unlinked | null;
}

let unlinked: Unlinked | null = null;

/** `dependencies` is called later, since in a cycle some are defined after this module. */
export const defineModule = (
  dependencies: () => CyclicModule[],
  body: ModuleFunction,
): CyclicModule => {
  const module = new CyclicModule(isAsyncBody(body), startBody(body));
  unlinked = { module, dependencies, next: unlinked };
  return module;
};

const link = (): void => {
  for (; unlinked !== null; unlinked = unlinked.next) {
    unlinked.module.dependencies = unlinked.dependencies();
  }
};

export const requireWrapped = (module: CyclicModule, specifier: string): void => {
  link();
  evaluateNow(evaluator, module, specifier);
};

export const importWrapped = async (module: CyclicModule, namespace?: object) => {
  link();
  // The importer finishes first, and a body with `await` needs a turn before it can start.
  await undefined;
  await evaluator.evaluate(module);
  return namespace;
};

/** The module has run by the time the importer has finished. This takes as many turns as above. */
export const importHoisted = async (namespace: object) => {
  await undefined;
  await undefined;
  return namespace;
};

/** The build has chosen the module, but options that are computed can still be wrong. */
export const importWithOptions = (options: unknown, load: () => Promise<unknown>) => {
  try {
    readImportAttributes(options);
  } catch (error) {
    return rejected(error);
  }
  return load();
};

export const failedImport = async (message: string) => {
  throw new NativeError(message);
};
