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

interface States<State> {
  owns(value: unknown): value is State;
  resume(generator: State, resumption: Resumption, value: unknown): object;
}

/** Teaches `next`, `return` and `throw` about these objects. Any other is still the host's. */
const install = <State>(prototype: Kind["prototype"], states: States<State>): void => {
  const host = { next: prototype.next, return: prototype.return, throw: prototype.throw };
  const resume = (receiver: unknown, resumption: Resumption, value: unknown): unknown =>
    states.owns(receiver)
      ? states.resume(receiver, resumption, value)
      : apply(host[resumption], receiver, [value]);
  Object.assign(prototype, {
    next(value: unknown) {
      return resume(this, "next", value);
    },
    return(value: unknown) {
      return resume(this, "return", value);
    },
    throw(value: unknown) {
      return resume(this, "throw", value);
    },
  });
};

/** Call it once, before the program runs. */
export const installGenerators = (): void => install(generatorPrototype, GeneratorState);

export const installAsyncGenerators = (): void =>
  install(asyncGeneratorPrototype, AsyncGeneratorState);

/** `prototype` is the function's `prototype`, read after its parameters were bound. */
export const createGenerator = (prototype: unknown, coroutine: Coroutine): object =>
  new GeneratorState(createObject(isObject(prototype) ? prototype : generatorPrototype), coroutine);

export const createAsyncGenerator = (prototype: unknown, coroutine: Coroutine): object =>
  new AsyncGeneratorState(
    createObject(isObject(prototype) ? prototype : asyncGeneratorPrototype),
    coroutine,
  );
