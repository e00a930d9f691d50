// A Float16Array is a proxy over a Uint16Array of its elements' bits.

import {
  getOwnPropertyDescriptor,
  hasOwn,
  reflectDefineProperty,
  reflectGet,
  reflectSet,
  typedArrayAt,
  typedArrayBuffer,
  typedArrayByteOffset,
  typedArrayLength,
  weakMapGet,
  weakMapHas,
  weakMapSet,
} from "../../../engine/primordials.js";
import { isNumericKey } from "../../support/properties.js";
import { deferredBits, fromBits } from "./bits.js";

/** The intrinsics are typed for one kind of typed array, and serve all. */
export type Storage = Uint8Array;
export type Elements = Record<number, number>;

const storages = new WeakMap<object, Storage>();

/** What the engine no longer tells once a buffer has shrunk. */
interface Layout {
  readonly offset: number;
  readonly tracksLength: boolean;
}

const layouts = new WeakMap<Storage, Layout>();

export const layoutOf = (storage: Storage): Layout => weakMapGet(layouts, storage) as Layout;

export const isFloat16Array = (value: unknown): boolean => weakMapHas(storages, value);

export const storageOf = (array: unknown): Storage => {
  const storage = weakMapGet(storages, array as object);
  if (storage === undefined) throw new TypeError("The receiver is not a Float16Array");
  return storage;
};

/** Either kind of typed array, as the engine's own. */
export const nativeOf = (array: unknown): Storage =>
  weakMapGet(storages, array as object) ?? (array as Storage);

/** https://tc39.es/ecma262/#sec-validatetypedarray, and then its length. */
export const checkedLength = (storage: Storage): number => {
  typedArrayAt(storage, 0);
  return typedArrayLength(storage);
};

export const elementOf = (bits: number | undefined): number | undefined =>
  bits === undefined ? undefined : fromBits(bits);

const handler: ProxyHandler<Storage> & { __proto__: null } = {
  __proto__: null,
  get: (storage, key, receiver) =>
    isNumericKey(key) ? elementOf(storage[key as never]) : reflectGet(storage, key, receiver),
  set(storage, key, value, receiver) {
    if (!isNumericKey(key)) return reflectSet(storage, key, value, receiver);
    if (nativeOf(receiver) === storage) return reflectSet(storage, key, deferredBits(value));
    return !hasOwn(storage, key) || reflectSet({ __proto__: null }, key, value, receiver);
  },
  getOwnPropertyDescriptor(storage, key) {
    const descriptor = getOwnPropertyDescriptor(storage, key) as PropertyDescriptor | undefined;
    if (descriptor === undefined) return undefined;
    if (isNumericKey(key)) descriptor.value = fromBits(descriptor.value);
    return { __proto__: null, ...descriptor };
  },
  defineProperty(storage, key, descriptor) {
    const own = { __proto__: null, ...descriptor };
    if (isNumericKey(key) && "value" in own) own.value = deferredBits(own.value);
    return reflectDefineProperty(storage, key, own);
  },
};

/** `storage` already has the array's prototype. */
export const wrap = (storage: Storage, isOpenEnded: boolean): Elements => {
  const { resizable, growable } = typedArrayBuffer(storage) as ArrayBuffer & SharedArrayBuffer;
  const tracksLength = isOpenEnded && (resizable || growable);
  weakMapSet(layouts, storage, { offset: typedArrayByteOffset(storage), tracksLength });
  const array = new Proxy(storage, handler);
  weakMapSet(storages, array, storage);
  return array;
};

/** The elements and their true length alone, for the methods of `Array.prototype`. */
export const arrayLikeOf = (storage: Storage): ArrayLike<number> =>
  new Proxy({} as ArrayLike<number>, {
    has: (_, key) => hasOwn(storage, key),
    get: (_, key) => (key === "length" ? checkedLength(storage) : elementOf(storage[key as never])),
  });
