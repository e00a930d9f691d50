// https://tc39.es/proposal-explicit-resource-management/#sec-disposablestack-objects

import { environment } from "../environment.js";
import {
  apply,
  arrayPop,
  arrayPush,
  getPrototypeOf,
  setPrototypeOf,
} from "../../engine/primordials.js";
import { getMethod, prototypeFrom, requireCallable, requireObject } from "../support/operations.js";
import { defineHidden, nameClass } from "../support/properties.js";

/** Null stands for `await using` of nothing, which still awaits once. */
type Disposer = (() => unknown) | null;

/** Empty until something throws; `undefined` can be thrown too. */
type Failure = [] | [unknown];

const withError = (failure: Failure, error: unknown): Failure => {
  if (failure.length === 0) return [error];
  const Suppressed = environment.global<SuppressedErrorConstructor>("SuppressedError");
  return [new Suppressed(error, failure[0], "An error was suppressed during disposal")];
};

const stillOpen = (disposers: Disposer[] | null): Disposer[] => {
  if (disposers === null) throw new ReferenceError("The stack has already been disposed");
  return disposers;
};

const disposerOf = (value: unknown): Disposer => {
  const method = getMethod(requireObject(value, "A resource"), Symbol.dispose);
  if (method === undefined) throw new TypeError("The resource has no [Symbol.dispose] method");
  return () => void apply(method, value, []);
};

const asyncDisposerOf = (value: unknown): Disposer => {
  const method = getMethod(requireObject(value, "A resource"), Symbol.asyncDispose);
  if (method !== undefined) return () => apply(method, value, []);
  const dispose = disposerOf(value);
  return async () => dispose?.();
};

const callWith = (callback: unknown, values: unknown[]): Disposer => {
  const callable = requireCallable(callback);
  return () => apply(callable, undefined, values);
};

/** Where `new.target` has no prototype, a class gives `Object.prototype` and a built-in its own. */
const fallBackTo = (prototype: object, instance: object, newTarget: object): void => {
  if (getPrototypeOf(instance) !== Object.prototype) return;
  setPrototypeOf(instance, prototypeFrom(newTarget, prototype));
};

class DisposableStack {
  /** Null once disposed. */
  #disposers: Disposer[] | null = [];

  constructor() {
    fallBackTo(DisposableStack.prototype, this, new.target);
  }

  get disposed(): boolean {
    return this.#disposers === null;
  }

  use(value: unknown): unknown {
    const disposers = stillOpen(this.#disposers);
    if (value !== undefined && value !== null) arrayPush(disposers, disposerOf(value));
    return value;
  }

  adopt(value: unknown, onDispose: unknown): unknown {
    arrayPush(stillOpen(this.#disposers), callWith(onDispose, [value]));
    return value;
  }

  defer(onDispose: unknown): void {
    arrayPush(stillOpen(this.#disposers), callWith(onDispose, []));
  }

  move(): DisposableStack {
    const moved = new DisposableStack();
    moved.#disposers = stillOpen(this.#disposers);
    this.#disposers = null;
    return moved;
  }

  dispose(): void {
    const disposers = this.#disposers ?? [];
    this.#disposers = null;
    let failure: Failure = [];
    while (disposers.length > 0) {
      try {
        arrayPop(disposers)?.();
      } catch (error) {
        failure = withError(failure, error);
      }
    }
    if (failure.length === 1) throw failure[0];
  }
}

class AsyncDisposableStack {
  /** Null once disposed. */
  #disposers: Disposer[] | null = [];

  constructor() {
    fallBackTo(AsyncDisposableStack.prototype, this, new.target);
  }

  get disposed(): boolean {
    return this.#disposers === null;
  }

  use(value: unknown): unknown {
    const disposers = stillOpen(this.#disposers);
    arrayPush(disposers, value === undefined || value === null ? null : asyncDisposerOf(value));
    return value;
  }

  adopt(value: unknown, onDispose: unknown): unknown {
    arrayPush(stillOpen(this.#disposers), callWith(onDispose, [value]));
    return value;
  }

  defer(onDispose: unknown): void {
    arrayPush(stillOpen(this.#disposers), callWith(onDispose, []));
  }

  move(): AsyncDisposableStack {
    const moved = new AsyncDisposableStack();
    moved.#disposers = stillOpen(this.#disposers);
    this.#disposers = null;
    return moved;
  }

  async disposeAsync(): Promise<void> {
    const disposers = this.#disposers ?? [];
    this.#disposers = null;
    let failure: Failure = [];
    let needsAwait = false;
    let hasAwaited = false;
    while (disposers.length > 0) {
      const dispose = arrayPop(disposers);
      needsAwait = true;
      if (!dispose) continue;
      try {
        const result = dispose();
        hasAwaited = true;
        await result;
      } catch (error) {
        failure = withError(failure, error);
      }
    }
    if (needsAwait && !hasAwaited) await undefined;
    if (failure.length === 1) throw failure[0];
  }
}

nameClass(DisposableStack, "DisposableStack");
nameClass(AsyncDisposableStack, "AsyncDisposableStack");
defineHidden(DisposableStack.prototype, Symbol.dispose, DisposableStack.prototype.dispose);
defineHidden(
  AsyncDisposableStack.prototype,
  Symbol.asyncDispose,
  AsyncDisposableStack.prototype.disposeAsync,
);

export const part = { DisposableStack, AsyncDisposableStack };
