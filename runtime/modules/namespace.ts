// https://tc39.es/ecma262/#sec-module-namespace-exotic-objects

import { append, forEachIn } from "../engine/lists.js";
import { asConstant, DataDescriptor, defineData } from "../engine/objects.js";
import {
  createObject,
  hasOwn,
  NativeProxy,
  preventExtensions,
  reflectDefineProperty,
  sameValue,
  setPrototypeOf,
  toStringTagSymbol,
} from "../engine/primordials.js";

const asExport = { writable: true, enumerable: true, configurable: false };

/**
 * `names` are sorted. `read` gives an export's present value, or throws in its dead zone. A deferred
 * namespace calls `evaluate` before it shows anything of its exports.
 */
export const createNamespace = (
  names: readonly string[],
  read: (name: string) => unknown,
  evaluate?: () => void,
): object => {
  // The target has the namespace's shape, as a proxy's invariants demand.
  const target: Record<PropertyKey, unknown> = createObject(null);
  const keys: (string | symbol)[] = [];
  forEachIn(names, (name) => {
    defineData(target, name, undefined, asExport);
    append(keys, name);
  });
  const tag = evaluate === undefined ? "Module" : "Deferred Module";
  defineData(target, toStringTagSymbol, tag, asConstant);
  append(keys, toStringTagSymbol);
  preventExtensions(target);

  const isExport = (key: string | symbol): key is string => {
    if (typeof key !== "string") return false;
    if (key !== "then") evaluate?.();
    return hasOwn(target, key);
  };

  const handler: ProxyHandler<object> = {
    get: (_, key) => (isExport(key) ? read(key) : target[key]),
    set: () => false,
    has: (_, key) => isExport(key) || key === toStringTagSymbol,
    deleteProperty: (_, key) => !isExport(key) && key !== toStringTagSymbol,
    ownKeys: () => (evaluate?.(), keys),
    getOwnPropertyDescriptor: (_, key) => {
      if (isExport(key)) return new DataDescriptor(read(key), asExport);
      return key === toStringTagSymbol ? new DataDescriptor(tag, asConstant) : undefined;
    },
    defineProperty: (_, key, wanted) => {
      setPrototypeOf(wanted, null);
      if (!isExport(key)) return reflectDefineProperty(target, key, wanted);
      const value = read(key);
      if (wanted.configurable || wanted.enumerable === false || wanted.writable === false) {
        return false;
      }
      if ("get" in wanted || "set" in wanted) return false;
      return !("value" in wanted) || sameValue(wanted.value, value);
    },
  };
  return new NativeProxy(target, setPrototypeOf(handler, null));
};
