import { apply, getPrototypeOf } from "../engine/primordials.js";

/** A module as a generator: it declares its variables, yields once, and then runs its body. */
export type ModuleFunction = (runtime?: object) => Generator | AsyncGenerator;

const generatorFunctions = getPrototypeOf(function* () {});
const resumeGenerator = generatorFunctions.prototype.next;
const resumeAsyncGenerator = getPrototypeOf(async function* () {}).prototype.next;

export const isAsyncBody = (moduleFunction: ModuleFunction): boolean =>
  getPrototypeOf(moduleFunction) !== generatorFunctions;

/**
 * Runs up to the `yield`, and gives the function that runs the rest. With top-level `await`
 * that gives a promise, and starts at once only if a microtask has passed in between.
 */
export const startBody = (
  moduleFunction: ModuleFunction,
  runtime?: object,
): (() => Promise<void> | undefined) => {
  const isAsync = isAsyncBody(moduleFunction);
  const resume = isAsync ? resumeAsyncGenerator : resumeGenerator;
  const body = moduleFunction(runtime);
  apply(resume, body, []);
  return () => {
    const result = apply(resume, body, []);
    return isAsync ? (result as Promise<void>) : undefined;
  };
};
