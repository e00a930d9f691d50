import { defineProperty, NativePromise, setPrototypeOf } from "../engine/primordials.js";

/** `await` calls a patched `then` unless the promise's `constructor` is still `Promise`. */
export const awaitable = <Value>(promise: Promise<Value>): Promise<Value> =>
  defineProperty(promise, "constructor", setPrototypeOf({ value: NativePromise }, null));

/** Runs `action` as a promise job. */
export const inJob = async (action: () => void): Promise<void> => {
  await undefined;
  action();
};
