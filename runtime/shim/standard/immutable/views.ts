// V8 lets any view write to its buffer, so a view of an immutable one is a proxy. The engine's own
// methods refuse a proxy, which is right for all that write. Those that read are handed the view within.

import type { Callable } from "../../../engine/objects.js";
import {
  apply,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  max,
  min,
  ownKeys,
  reflectDefineProperty,
  reflectGet,
  reflectSet,
  stringStartsWith,
  toBigInt,
  toStringTagSymbol,
  typedArrayName,
  weakMapGet,
  weakMapHas,
  weakMapSet,
} from "../../../engine/primordials.js";
import { withTraps } from "../../../realm/guards/replace.js";
import { isObject, toIntegerOrInfinity, toNumber } from "../../support/operations.js";
import { isNumericKey } from "../../support/properties.js";

const innerViews = new WeakMap<object, ArrayBufferView>();

/** By the built-in method that each stands for. */
const standIns = new WeakMap<object, Callable>();

export const isImmutableView = (value: unknown): boolean => weakMapHas(innerViews, value);

export const refuseWrite = (): never => {
  throw new TypeError("Cannot change an immutable ArrayBuffer");
};

const isElement = (view: object, key: PropertyKey): boolean =>
  typedArrayName(view) !== undefined && isNumericKey(key);

const isBuiltInGetter = (key: PropertyKey): boolean =>
  key === "length" ||
  key === "buffer" ||
  key === "byteLength" ||
  key === "byteOffset" ||
  key === toStringTagSymbol;

const holdsBigInts = (view: object): boolean => stringStartsWith(typedArrayName(view)!, "Big");

const traps: ProxyHandler<ArrayBufferView> = {
  get(view, key, receiver) {
    const value: unknown = reflectGet(view, key, isBuiltInGetter(key) ? view : receiver);
    return typeof value === "function" ? (weakMapGet(standIns, value) ?? value) : value;
  },
  // As in the original engine, the value is converted and then dropped.
  set(view, key, value, receiver) {
    if (!isElement(view, key)) return reflectSet(view, key, value, receiver);
    if (isObject(value)) (holdsBigInts(view) ? toBigInt : toNumber)(value as never);
    return true;
  },
  defineProperty: (view, key, descriptor) =>
    !isElement(view, key) &&
    reflectDefineProperty(view, key, { __proto__: null, ...descriptor } as PropertyDescriptor),
};

export const withoutWrites = (view: ArrayBufferView): ArrayBufferView => {
  const guarded = withTraps(view, traps);
  weakMapSet(innerViews, guarded, view);
  return guarded;
};

/** A callback gets the array as its last argument, and must not get the one that can write. */
const hiding = (callback: Callable, inner: object, guarded: unknown): Callable =>
  function (this: unknown, ...values) {
    if (values[values.length - 1] === inner) values[values.length - 1] = guarded;
    return apply(callback, this, values);
  };

const reading = (method: Callable): Callable =>
  function (this: unknown, ...values) {
    const inner = weakMapGet(innerViews, this as object);
    if (inner !== undefined && typeof values[0] === "function")
      values[0] = hiding(values[0] as Callable, inner, this);
    return apply(method, inner ?? this, values);
  };

const offsetIn = (length: number, index: unknown, fallback: number): number => {
  const offset = index === undefined ? fallback : toIntegerOrInfinity(index);
  return offset < 0 ? max(length + offset, 0) : min(offset, length);
};

/** As `slice` reads its arguments. */
export const rangeIn = (length: number, start: unknown, end: unknown): [number, number] => {
  const from = offsetIn(length, start, 0);
  return [from, max(from, offsetIn(length, end, length))];
};

/** The engine's own would make the new view by the guarded constructor, and refuse that proxy. */
function subarray(this: Uint8Array, start: unknown, end: unknown): unknown {
  const [from, to] = rangeIn(this.length, start, end);
  const View = this.constructor as Uint8ArrayConstructor;
  return new View(this.buffer, this.byteOffset + from * this.BYTES_PER_ELEMENT, to - from);
}

/** Before the program runs. */
export const learnMethods = (): void => {
  const owners = [getPrototypeOf(Uint8Array.prototype), Uint8Array.prototype, DataView.prototype];
  for (const owner of owners) {
    for (const key of ownKeys(owner)) {
      const { value } = getOwnPropertyDescriptor(owner, key)!;
      if (typeof value !== "function" || key === "constructor") continue;
      const writes = /^(?:set.*|fill|sort|reverse|copyWithin)$/.test(String(key));
      const standIn = key === "subarray" ? (subarray as Callable) : reading(value);
      weakMapSet(standIns, value, writes ? refuseWrite : standIn);
    }
  }
};
