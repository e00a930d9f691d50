// The built-ins that the shim calls, captured before the program can patch them.
// A part that loads later is linked to the realm's first copy of this module.

type Uncurried<Holder, Name extends keyof Holder> = {
  readonly [Key in Name]: Holder[Key] extends (...values: infer Values) => infer Result
    ? (self: Holder, ...values: Values) => Result
    : (self: Holder) => Holder[Key];
};

export const {
  apply,
  construct,
  deleteProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  ownKeys,
  setPrototypeOf,
  defineProperty: tryDefineProperty,
  get: getProperty,
  set: setProperty,
} = Reflect;
export const { defineProperty, freeze, hasOwn, is, keys, create: createObject } = Object;
export const { abs, floor, max, min, round, sqrt, trunc } = Math;
export const { isArray } = Array;
export const { isView } = ArrayBuffer;
export const { fromCharCode, fromCodePoint } = String;
export const { parse: parseJson, stringify: stringifyJson } = JSON;
export const { parseInt, parseFloat } = Number;
export const { for: symbolFor } = Symbol;

/** A part's script takes these as parameters, so that a program cannot replace them. */
export const constructors = {
  __proto__: null,
  Array,
  ArrayBuffer,
  BigInt,
  Boolean,
  DataView,
  Error,
  Float64Array,
  BigUint64Array,
  JSON,
  Map,
  Number,
  Object,
  Promise,
  Proxy,
  RangeError,
  ReferenceError,
  RegExp,
  Set,
  String,
  Symbol,
  SyntaxError,
  TypeError,
  Uint8Array,
  Uint16Array,
  WeakMap,
  WeakSet,
  globalThis,
  // Libraries call these, which the program does not have.
  isFinite: globalThis.isFinite,
  isNaN: globalThis.isNaN,
  parseFloat,
  parseInt,
};

/** The constructors that a structured copy may call for, by name. */
export const copyable = {
  __proto__: null,
  Date,
  Error,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  DataView,
};

const { call } = Function.prototype;

/** Methods and getters as functions that take their receiver first. */
const uncurry = <Holder extends object, const Name extends keyof Holder>(
  holder: Holder,
  names: readonly Name[],
): Uncurried<Holder, Name> => {
  // Without a prototype it is a dictionary, which a fresh realm fills far faster.
  const table: Record<PropertyKey, unknown> = createObject(null);
  for (const name of names) {
    const descriptor = getOwnPropertyDescriptor(holder, name);
    if (descriptor !== undefined)
      table[name] = call.bind((descriptor.get ?? descriptor.value) as () => unknown);
  }
  return table as Uncurried<Holder, Name>;
};

/** The signatures of `String.prototype`, on primitives. */
interface StringMethods extends Omit<string, "split" | number> {
  split(separator: string): string[];
}

export const strings = uncurry(String.prototype as StringMethods, [
  "charCodeAt",
  "codePointAt",
  "endsWith",
  "includes",
  "indexOf",
  "lastIndexOf",
  "padEnd",
  "padStart",
  "repeat",
  "slice",
  "split",
  "startsWith",
  "toLowerCase",
  "toUpperCase",
  "toWellFormed",
  "trim",
  "valueOf",
]);

export const arrays = uncurry(Array.prototype, [
  "entries",
  "includes",
  "indexOf",
  "join",
  "keys",
  "pop",
  "push",
  "sort",
  "values",
]) as {
  entries(self: readonly unknown[]): object;
  keys(self: readonly unknown[]): object;
  values(self: readonly unknown[]): object;
  includes<Item>(self: readonly Item[], item: Item): boolean;
  indexOf<Item>(self: readonly Item[], item: Item): number;
  join(self: readonly unknown[], separator: string): string;
  pop<Item>(self: Item[]): Item | undefined;
  push<Item>(self: Item[], ...items: Item[]): number;
  sort<Item>(self: Item[], compare?: (left: Item, right: Item) => number): Item[];
};

interface KeyedMethods {
  get<Key extends WeakKey, Value>(self: WeakMap<Key, Value>, key: Key): Value | undefined;
  set<Key extends WeakKey, Value>(self: WeakMap<Key, Value>, key: Key, value: Value): unknown;
  has(self: object, key: unknown): boolean;
}

export const weakMaps = uncurry(WeakMap.prototype, ["get", "set", "has"]) as KeyedMethods;

export const maps = uncurry(Map.prototype, ["get", "set", "has", "delete", "forEach", "size"]) as {
  get<Key, Value>(self: Map<Key, Value>, key: Key): Value | undefined;
  set<Key, Value>(self: Map<Key, Value>, key: Key, value: Value): unknown;
  has<Key>(self: Map<Key, unknown>, key: Key): boolean;
  delete<Key>(self: Map<Key, unknown>, key: Key): boolean;
  forEach<Key, Value>(self: Map<Key, Value>, visit: (value: Value, key: Key) => void): void;
  size(self: Map<unknown, unknown>): number;
};

export const sets = uncurry(Set.prototype as Set<unknown>, [
  "add",
  "has",
  "delete",
  "forEach",
  "size",
  "values",
]);
export const setIterators = uncurry(getPrototypeOf(new Set().values()) as Iterator<unknown>, [
  "next",
]);
export const regExps = uncurry(RegExp.prototype, ["exec", "source", "flags"]);
export const dates = uncurry(Date.prototype, ["getTime", "toISOString"]);
export const numbers = uncurry(Number.prototype, ["toString", "toFixed", "valueOf"]);
export const objects = uncurry(Object.prototype as object & typeof Object.prototype, ["toString"]);
export const promises = uncurry(Promise.prototype as Promise<unknown>, ["then"]);
export const booleans = uncurry(Boolean.prototype, ["valueOf"]);
export const bigInts = uncurry(BigInt.prototype, ["valueOf", "toString"]);
export const buffers = uncurry(ArrayBuffer.prototype, [
  "byteLength",
  "maxByteLength",
  "resizable",
  "transfer",
]);
export const dataViews = uncurry(DataView.prototype as DataView, [
  "buffer",
  "byteLength",
  "byteOffset",
  "getUint16",
  "setUint16",
]);
export const typedArrays = uncurry(getPrototypeOf(Uint8Array.prototype) as Uint8Array, [
  "at",
  "buffer",
  "byteLength",
  "byteOffset",
  "length",
  "set",
  Symbol.toStringTag,
]);

export const iteratorPrototype = getPrototypeOf(getPrototypeOf([].values()) as object) as object;
