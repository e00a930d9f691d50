// https://tc39.es/ecma262/#sec-generator-objects

import type { Coroutine, Resumption } from "./coroutine.js";
import { generatorRunning, iteratorWithoutThrow } from "./errors.js";
import { checkIteratorResult, getMethod, type IteratorRecord } from "./iteration.js";
import { isObject, Stamp, type Properties } from "./objects.js";
import { apply } from "./primordials.js";

/** Passes a call on to the iterator of a `yield*`. Null if that has no `return` to call. */
const forward = (
  delegate: IteratorRecord,
  resumption: Resumption,
  value: unknown,
): Properties | null => {
  if (resumption === "next") return checkIteratorResult(delegate.next([value]));
  const method = getMethod(delegate.iterator, resumption);
  if (method !== undefined) return checkIteratorResult(apply(method, delegate.iterator, [value]));
  if (resumption === "return") return null;
  delegate.close();
  throw iteratorWithoutThrow();
};

/** Gives any object the state of a generator. */
export class GeneratorState extends Stamp {
  /** Null once the generator has finished. */
  #coroutine: Coroutine | null;
  #delegate: IteratorRecord | null = null;
  #started = false;
  #running = false;

  constructor(target: object, coroutine: Coroutine) {
    super(target);
    this.#coroutine = coroutine;
  }

  static owns(value: unknown): value is GeneratorState {
    return isObject(value) && #coroutine in value;
  }

  /** https://tc39.es/ecma262/#sec-generatorresume and its abrupt twin. */
  static resume(generator: GeneratorState, resumption: Resumption, value: unknown): object {
    if (generator.#running) throw generatorRunning();
    if (!generator.#started && resumption !== "next") generator.#coroutine = null;
    const coroutine = generator.#coroutine;
    if (coroutine === null) {
      if (resumption === "throw") throw value;
      return { value: resumption === "return" ? value : undefined, done: true };
    }
    generator.#started = true;
    generator.#running = true;
    try {
      return GeneratorState.#advance(generator, coroutine, resumption, value);
    } catch (error) {
      generator.#coroutine = null;
      throw error;
    } finally {
      generator.#running = false;
    }
  }

  /** https://tc39.es/ecma262/#sec-generator-function-definitions-runtime-semantics-evaluation */
  static #advance(
    generator: GeneratorState,
    coroutine: Coroutine,
    resumption: Resumption,
    value: unknown,
  ): object {
    for (;;) {
      const delegate = generator.#delegate;
      if (delegate !== null) {
        try {
          const step = () => forward(delegate, resumption, value);
          const result = coroutine.inFrame === undefined ? step() : coroutine.inFrame(step);
          if (result !== null) {
            if (!result.done) return result;
            value = result.value;
            if (resumption === "throw") resumption = "next";
          }
        } catch (error) {
          resumption = "throw";
          value = error;
        }
        generator.#delegate = null;
      }
      value = coroutine.resume(resumption, value);
      if (coroutine.suspension === "yield") return { value, done: false };
      if (coroutine.suspension === "done") {
        generator.#coroutine = null;
        return { value, done: true };
      }
      generator.#delegate = value as IteratorRecord;
      resumption = "next";
      value = undefined;
    }
  }
}
