// https://tc39.es/proposal-explicit-resource-management/#sec-operations-on-disposable-objects

import { isObject, type Callable, type Properties } from "../../engine/objects.js";
import { apply } from "../../engine/primordials.js";
import { suppressedErrorConstructor } from "../standard/suppressed-error.js";
import { disposerNotCallable, notDisposable, suppressedMessage } from "./messages.js";
import { asyncDisposeSymbol, disposeSymbol } from "./symbols.js";

interface Resource {
  readonly value: unknown;
  /** Undefined for `await using` of `null` or `undefined`, which only awaits. */
  readonly dispose: Callable | undefined;
  readonly isAsync: boolean;
  readonly earlier: Resource | null;
}

export interface Resources {
  latest: Resource | null;
  failed: boolean;
  error: unknown;
  /** What to await after `disposeUntilAwait` has said so. */
  pending: unknown;
  needsAwait: boolean;
  hasAwaited: boolean;
}

const NativeSuppressedError = /* @__PURE__ */ suppressedErrorConstructor();

export const openResources = (): Resources => ({
  latest: null,
  failed: false,
  error: undefined,
  pending: undefined,
  needsAwait: false,
  hasAwaited: false,
});

const methodOf = (value: Properties, name: "dispose" | "asyncDispose"): Callable | undefined => {
  const method = value[name === "dispose" ? disposeSymbol : asyncDisposeSymbol];
  if (method === undefined || method === null) return undefined;
  if (typeof method !== "function") throw disposerNotCallable(name);
  return method as Callable;
};

const asyncDisposerOf = (value: Properties): Callable | undefined => {
  const method = methodOf(value, "asyncDispose");
  if (method !== undefined) return method;
  const dispose = methodOf(value, "dispose");
  // What a synchronous disposer returns is not awaited, and what it throws is a rejection.
  return dispose && (async () => void apply(dispose, value, []));
};

const add = <Value>(resources: Resources, value: Value, isAsync: boolean): Value => {
  let dispose: Callable | undefined;
  if (value !== null && value !== undefined) {
    if (isObject(value)) dispose = isAsync ? asyncDisposerOf(value) : methodOf(value, "dispose");
    if (dispose === undefined) throw notDisposable(isAsync);
  } else if (!isAsync) return value;
  resources.latest = { value, dispose, isAsync, earlier: resources.latest };
  return value;
};

export const addResource = <Value>(resources: Resources, value: Value): Value =>
  add(resources, value, false);

export const addAsyncResource = <Value>(resources: Resources, value: Value): Value =>
  add(resources, value, true);

export const recordFailure = (resources: Resources, error: unknown): void => {
  resources.error = resources.failed
    ? new NativeSuppressedError(error, resources.error, suppressedMessage)
    : error;
  resources.failed = true;
};

const owesAwait = (resources: Resources): boolean => {
  const owes = resources.needsAwait && !resources.hasAwaited;
  resources.needsAwait = false;
  resources.pending = undefined;
  return owes;
};

/** Disposes, latest first, until the caller has to await `pending`. False once all is done. */
export const disposeUntilAwait = (resources: Resources): boolean => {
  while (resources.latest !== null) {
    const { value, dispose, isAsync, earlier } = resources.latest;
    if (!isAsync && owesAwait(resources)) return true;
    resources.latest = earlier;
    if (dispose === undefined) {
      resources.needsAwait = true;
      continue;
    }
    try {
      resources.pending = apply(dispose, value, []);
      if (isAsync) return (resources.hasAwaited = true);
    } catch (error) {
      recordFailure(resources, error);
    }
  }
  return owesAwait(resources);
};

/** Disposes of what is left, which needs no `await`, and throws if anything has failed. */
export const disposeResources = (resources: Resources): void => {
  disposeUntilAwait(resources);
  if (resources.failed) throw resources.error;
};
