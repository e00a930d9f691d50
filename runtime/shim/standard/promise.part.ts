// https://tc39.es/ecma262/#sec-promise.try, `withResolvers`, and
// https://tc39.es/proposal-await-dictionary/

import { apply, createObject, ownKeys } from "../../engine/primordials.js";
import { forEachIn } from "../../engine/lists.js";
import {
  type Callable,
  type Properties,
  requireCallable,
  requireObject,
} from "../support/operations.js";
import { isEnumerable } from "../support/properties.js";

interface Capability {
  readonly promise: unknown;
  readonly resolve: Callable;
  readonly reject: Callable;
}

/** https://tc39.es/ecma262/#sec-newpromisecapability */
const capabilityOf = (constructor: unknown): Capability => {
  let resolve: unknown;
  let reject: unknown;
  const promise = new (constructor as PromiseConstructor)((onFulfilled, onRejected) => {
    if (resolve !== undefined || reject !== undefined) {
      throw new TypeError("Promise executor has already been invoked with non-undefined arguments");
    }
    resolve = onFulfilled;
    reject = onRejected;
  });
  return { promise, resolve: requireCallable(resolve), reject: requireCallable(reject) };
};

const awaitKeyed = (constructor: unknown, promises: unknown, isSettled: boolean): unknown => {
  const { promise, resolve, reject } = capabilityOf(constructor);
  const results: Properties = createObject(null);
  let remaining = 1;
  const countDown = (): unknown => (--remaining === 0 ? resolve(results) : undefined);

  const watch = (key: PropertyKey, thenable: Properties): void => {
    let wasCalled = false;
    const recorder = (describe: (value: unknown) => unknown) => (value: unknown) => {
      if (wasCalled) return undefined;
      wasCalled = true;
      results[key] = describe(value);
      return countDown();
    };
    const onFulfilled = recorder((value) => (isSettled ? { status: "fulfilled", value } : value));
    const onRejected = isSettled ? recorder((reason) => ({ status: "rejected", reason })) : reject;
    results[key] = undefined;
    remaining++;
    apply(requireCallable(thenable.then), thenable, [onFulfilled, onRejected]);
  };

  try {
    const adopt = requireCallable((constructor as Properties).resolve);
    const record = requireObject(promises, "The record of promises");
    forEachIn(ownKeys(record), (key) => {
      if (!isEnumerable(record, key)) return;
      watch(key, apply(adopt, constructor, [record[key]]) as Properties);
    });
    countDown();
  } catch (error) {
    reject(error);
  }
  return promise;
};

export const part = {
  Promise: {
    withResolvers(): Capability {
      return capabilityOf(this);
    },

    try(callback: unknown, ...values: unknown[]): unknown {
      const { promise, resolve, reject } = capabilityOf(this);
      let result: unknown;
      try {
        result = apply(requireCallable(callback), undefined, values);
      } catch (error) {
        reject(error);
        return promise;
      }
      resolve(result);
      return promise;
    },

    allKeyed(promises: unknown): unknown {
      return awaitKeyed(this, promises, false);
    },

    allSettledKeyed(promises: unknown): unknown {
      return awaitKeyed(this, promises, true);
    },
  },
};
