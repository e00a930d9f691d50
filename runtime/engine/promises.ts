// Promises by way of the host's `await`, which never calls a patched `then`.

import { asConstant, defineData } from "./objects.js";
import { hasOwn, lookupGetter, NativePromise } from "./primordials.js";

/** https://tc39.es/ecma262/#sec-promisecapability-records */
export interface Capability<Value = unknown> {
  readonly promise: Promise<Value>;
  readonly resolve: (value: Value) => void;
  readonly reject: (reason: unknown) => void;
}

export const createCapability = <Value = unknown>(): Capability<Value> => {
  let resolve!: (value: Value) => void;
  let reject!: (reason: unknown) => void;
  const promise = new NativePromise<Value>((onFulfilled, onRejected) => {
    resolve = onFulfilled;
    reject = onRejected;
  });
  return { promise, resolve, reject };
};

const isConstructorIntact = ({ prototype }: PromiseConstructor): boolean =>
  hasOwn(prototype, "constructor") &&
  lookupGetter(prototype, "constructor") === undefined &&
  prototype.constructor === NativePromise;

/**
 * For the engine's own promises: `await` calls a patched `then` if `constructor` is patched.
 * Only then is it shadowed, since that turns off V8's short cuts for all promises of the process.
 */
export const awaitable = <Value>(promise: Promise<Value>): Promise<Value> => {
  if (!isConstructorIntact(NativePromise))
    defineData(promise, "constructor", NativePromise, asConstant);
  return promise;
};

/**
 * https://tc39.es/ecma262/#await, with callbacks that must not throw. If reading the
 * value's `constructor` throws, `onRejected` runs before this returns.
 */
export const whenSettled = async (
  value: unknown,
  onFulfilled: (result: unknown) => void,
  onRejected: (reason: unknown) => void,
): Promise<void> => {
  let result: unknown;
  try {
    result = await value;
  } catch (reason) {
    onRejected(reason);
    return;
  }
  onFulfilled(result);
};

/** Runs `action` as a promise job. */
export const inJob = async (action: () => void): Promise<void> => {
  await undefined;
  action();
};

export const rejected = async (reason: unknown): Promise<never> => {
  throw reason;
};
