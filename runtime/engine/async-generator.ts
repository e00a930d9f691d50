// https://tc39.es/ecma262/#sec-asyncgenerator-objects

import type { Coroutine, Resumption } from "./coroutine.js";
import { iteratorWithoutThrow } from "./errors.js";
import { checkIteratorResult, getMethod, type IteratorRecord } from "./iteration.js";
import { isObject, Stamp } from "./objects.js";
import { apply } from "./primordials.js";
import { createCapability, whenSettled, type Capability } from "./promises.js";

interface Request {
  readonly resumption: Resumption;
  readonly value: unknown;
  readonly capability: Capability;
  next: Request | null;
}

/** Serves the calls of `next`, `throw` and `return`, one at a time and in order. */
class RequestQueue {
  /** Null once the body has finished. */
  #coroutine: Coroutine | null;
  #delegate: IteratorRecord | null = null;
  #started = false;
  #busy = false;
  #first: Request | null = null;
  #last: Request | null = null;

  constructor(coroutine: Coroutine) {
    this.#coroutine = coroutine;
  }

  /** https://tc39.es/ecma262/#sec-asyncgeneratorenqueue */
  enqueue(resumption: Resumption, value: unknown): Promise<unknown> {
    const request: Request = { resumption, value, capability: createCapability(), next: null };
    if (this.#first === null) this.#first = request;
    else this.#last!.next = request;
    this.#last = request;
    if (!this.#busy) this.#serve();
    return request.capability.promise;
  }

  /** https://tc39.es/ecma262/#sec-asyncgeneratordrainqueue */
  #serve(): void {
    this.#busy = true;
    while (this.#first !== null) {
      const { resumption, value } = this.#first;
      if (!this.#started && resumption !== "next") this.#coroutine = null;
      this.#started = true;
      if (resumption === "return")
        return this.#await(value, (result) => this.#go("return", result));
      if (this.#coroutine !== null) return this.#go(resumption, value);
      this.#settle(
        resumption === "throw" ? "throw" : "done",
        resumption === "throw" ? value : undefined,
      );
    }
    this.#busy = false;
  }

  /** https://tc39.es/ecma262/#sec-asyncgeneratorcompletestep */
  #settle(outcome: "yield" | "done" | "throw", value: unknown): void {
    const { capability, next } = this.#first!;
    this.#first = next;
    if (outcome !== "yield") this.#coroutine = null;
    if (outcome === "throw") capability.reject(value);
    else capability.resolve({ value, done: outcome === "done" });
  }

  #answer(outcome: "yield" | "done" | "throw", value: unknown): void {
    this.#settle(outcome, value);
    this.#serve();
  }

  /** Awaits on the body's behalf: a rejection is thrown where the body stands. */
  #await(value: unknown, proceed: (result: unknown) => void): void {
    void whenSettled(value, proceed, (reason) => this.#go("throw", reason));
  }

  #go(resumption: Resumption, value: unknown): void {
    if (this.#delegate === null) this.#resume(resumption, value);
    else this.#forward(this.#delegate, resumption, value);
  }

  #resume(resumption: Resumption, value: unknown): void {
    const coroutine = this.#coroutine;
    this.#delegate = null;
    if (coroutine === null) return this.#answer(resumption === "throw" ? "throw" : "done", value);
    try {
      value = coroutine.resume(resumption, value);
    } catch (error) {
      return this.#answer("throw", error);
    }
    switch (coroutine.suspension) {
      case "await":
        return this.#await(value, (result) => this.#resume("next", result));
      case "yield":
        return this.#await(value, (result) => this.#answer("yield", result));
      case "delegate":
        this.#delegate = value as IteratorRecord;
        return this.#go("next", undefined);
      case "done":
        return this.#answer("done", value);
    }
  }

  /** https://tc39.es/ecma262/#sec-generator-function-definitions-runtime-semantics-evaluation */
  #forward(delegate: IteratorRecord, resumption: Resumption, value: unknown): void {
    const fail = (error: unknown): void => this.#resume("throw", error);
    const { iterator } = delegate;
    let awaited = value;
    let proceed = (result: unknown): void => this.#receive(resumption, result);
    try {
      const method = resumption === "next" ? null : getMethod(iterator, resumption);
      if (method === null) awaited = delegate.next([value]);
      else if (method !== undefined) awaited = apply(method, iterator, [value]);
      else if (resumption === "return") proceed = (result) => this.#resume("return", result);
      else {
        const close = getMethod(iterator, "return");
        if (close === undefined) throw iteratorWithoutThrow();
        awaited = apply(close, iterator, []);
        proceed = () => fail(iteratorWithoutThrow());
      }
    } catch (error) {
      return fail(error);
    }
    void whenSettled(awaited, proceed, fail);
  }

  /** Takes what the iterator of a `yield*` answered. */
  #receive(resumption: Resumption, answer: unknown): void {
    let done: boolean;
    let value: unknown;
    try {
      const result = checkIteratorResult(answer);
      done = !!result.done;
      value = result.value;
    } catch (error) {
      return this.#resume("throw", error);
    }
    if (done) this.#resume(resumption === "return" ? "return" : "next", value);
    else this.#answer("yield", value);
  }
}

/** Gives any object the state of an async generator. */
export class AsyncGeneratorState extends Stamp {
  readonly #queue: RequestQueue;

  constructor(target: object, coroutine: Coroutine) {
    super(target);
    this.#queue = new RequestQueue(coroutine);
  }

  static owns(value: unknown): value is AsyncGeneratorState {
    return isObject(value) && #queue in value;
  }

  static resume(generator: AsyncGeneratorState, resumption: Resumption, value: unknown): object {
    return generator.#queue.enqueue(resumption, value);
  }
}
