// The program's generators are ordinary objects with a private state. A host generator cannot
// stand in for one: its body never sees the value of a `return()`, and an async one awaits more.

import { AsyncGeneratorState } from "./async-generator.js";
import type { Coroutine, Resumption } from "./coroutine.js";
import { GeneratorState } from "./generator.js";
import { isObject, type Callable } from "./objects.js";
import { apply, createObject, getPrototypeOf } from "./primordials.js";

interface Kind {
  readonly prototype: Record<Resumption, Callable>;
}

export const asyncFunctionPrototype: object = getPrototypeOf(async () => {});
export const generatorFunctionPrototype: Kind = getPrototypeOf(function* () {});
export const asyncGeneratorFunctionPrototype: Kind = getPrototypeOf(async function* () {});
export const generatorPrototype = generatorFunctionPrototype.prototype;
export const asyncGeneratorPrototype = asyncGeneratorFunctionPrototype.prototype;

/** Teaches the realm's `next`, `throw` and `return` about these objects. Call it once, first. */
export const installGenerators = (): void => {
  const host = Object.getOwnPropertyDescriptors(generatorPrototype);
  const asyncHost = Object.getOwnPropertyDescriptors(asyncGeneratorPrototype);
  const resume = (receiver: unknown, resumption: Resumption, value: unknown): unknown =>
    GeneratorState.owns(receiver)
      ? GeneratorState.resume(receiver, resumption, value)
      : apply(host[resumption].value!, receiver, [value]);
  const enqueue = (receiver: unknown, resumption: Resumption, value: unknown): unknown =>
    AsyncGeneratorState.owns(receiver)
      ? AsyncGeneratorState.resume(receiver, resumption, value)
      : apply(asyncHost[resumption].value!, receiver, [value]);

  Object.assign(generatorPrototype, methodsThatCall(resume));
  Object.assign(asyncGeneratorPrototype, methodsThatCall(enqueue));
};

const methodsThatCall = (
  resume: (receiver: unknown, resumption: Resumption, value: unknown) => unknown,
): Record<Resumption, Callable> => ({
  next(value) {
    return resume(this, "next", value);
  },
  return(value) {
    return resume(this, "return", value);
  },
  throw(value) {
    return resume(this, "throw", value);
  },
});

/** `prototype` is the function's `prototype`, read after its parameters were bound. */
export const createGenerator = (prototype: unknown, coroutine: Coroutine): object =>
  new GeneratorState(createObject(isObject(prototype) ? prototype : generatorPrototype), coroutine);

export const createAsyncGenerator = (prototype: unknown, coroutine: Coroutine): object =>
  new AsyncGeneratorState(
    createObject(isObject(prototype) ? prototype : asyncGeneratorPrototype),
    coroutine,
  );
