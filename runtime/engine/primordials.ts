// Built-ins as they were before the program ran. A program may replace or delete any of
// them, so code in the realm calls these instead. Each export is dropped from a bundle that
// does not use it. A method takes its receiver first: `mapGet(map, key)`.

type Uncurried<Owner, Member> = Member extends (...values: infer Values) => infer Result
  ? (self: Owner, ...values: Values) => Result
  : never;

const uncurry = <Owner, Key extends keyof Owner>({ prototype }: { prototype: Owner }, key: Key) =>
  Function.prototype.call.bind(prototype[key] as () => unknown) as Uncurried<Owner, Owner[Key]>;

const getter = <Owner extends object, Key extends keyof Owner>(
  { prototype }: { prototype: Owner },
  key: Key,
): ((self: Owner) => Owner[Key]) => {
  const get = Object.getOwnPropertyDescriptor(prototype, key)?.get;
  return Function.prototype.call.bind(get as () => Owner[Key]);
};

const member = <Owner, Key extends keyof Owner>(owner: Owner, key: Key): Owner[Key] => owner[key];

export const globalObject = globalThis as unknown as Record<PropertyKey, unknown>;

export const NativeError = Error;
export const NativeMap = Map;
export const NativePromise = Promise;
export const NativeProxy = Proxy;
export const NativeRangeError = RangeError;
export const NativeReferenceError = ReferenceError;
export const NativeRegExp = RegExp;
export const NativeSet = Set;
export const NativeSyntaxError = SyntaxError;
export const NativeTypeError = TypeError;
export const NativeUint8Array = Uint8Array;
export const NativeWeakMap = WeakMap;

export const toBigInt = BigInt;
export const toNumber = Number;
/** Unlike a template, this accepts a symbol. */
export const toText = String;
/** Gives an empty object for `null` and `undefined`. */
export const toObject = Object as (value: unknown) => Record<PropertyKey, unknown>;

export const objectPrototype: object = /* @__PURE__ */ member(Object, "prototype");
export const functionPrototype: object = /* @__PURE__ */ member(Function, "prototype");
export const errorPrototype: object = /* @__PURE__ */ member(Error, "prototype");

export const iteratorPrototype: object = /* @__PURE__ */ (() =>
  Object.getPrototypeOf(Object.getPrototypeOf([].values())))();

export const iteratorSymbol: typeof Symbol.iterator = Symbol.iterator;
export const asyncIteratorSymbol: typeof Symbol.asyncIterator = Symbol.asyncIterator;
export const toStringTagSymbol: typeof Symbol.toStringTag = Symbol.toStringTag;

export const apply = /* @__PURE__ */ member(Reflect, "apply");
export const construct = /* @__PURE__ */ member(Reflect, "construct");
export const ownKeys = /* @__PURE__ */ member(Reflect, "ownKeys");
export const reflectGet = /* @__PURE__ */ member(Reflect, "get");
export const reflectSet = /* @__PURE__ */ member(Reflect, "set");
export const reflectDefineProperty = /* @__PURE__ */ member(Reflect, "defineProperty");
export const reflectDeleteProperty = /* @__PURE__ */ member(Reflect, "deleteProperty");

export const createObject = /* @__PURE__ */ member(Object, "create");
/** Give it a descriptor without a prototype, or a patched `Object.prototype.get` joins in. */
export const defineProperty = /* @__PURE__ */ member(Object, "defineProperty");
export const freeze = /* @__PURE__ */ member(Object, "freeze");
export const getOwnPropertyDescriptor = /* @__PURE__ */ member(Object, "getOwnPropertyDescriptor");
export const getPrototypeOf = /* @__PURE__ */ member(Object, "getPrototypeOf");
export const hasOwn = /* @__PURE__ */ member(Object, "hasOwn");
export const objectKeys = /* @__PURE__ */ member(Object, "keys");
export const preventExtensions = /* @__PURE__ */ member(Object, "preventExtensions");
export const sameValue = /* @__PURE__ */ member(Object, "is");
export const setPrototypeOf = /* @__PURE__ */ member(Object, "setPrototypeOf");

export const abs = /* @__PURE__ */ member(Math, "abs");
export const floor = /* @__PURE__ */ member(Math, "floor");
export const max = /* @__PURE__ */ member(Math, "max");
export const min = /* @__PURE__ */ member(Math, "min");
export const round = /* @__PURE__ */ member(Math, "round");
export const sqrt = /* @__PURE__ */ member(Math, "sqrt");
export const trunc = /* @__PURE__ */ member(Math, "trunc");
export const parseFloat = /* @__PURE__ */ member(Number, "parseFloat");
export const parseInt = /* @__PURE__ */ member(Number, "parseInt");
export const fromCharCode = /* @__PURE__ */ member(String, "fromCharCode");
export const fromCodePoint = /* @__PURE__ */ member(String, "fromCodePoint");
export const symbolFor = /* @__PURE__ */ member(Symbol, "for");
export const isView = /* @__PURE__ */ member(ArrayBuffer, "isView");
export const arrayFrom = /* @__PURE__ */ member(Array, "from");
export const isArray = /* @__PURE__ */ member(Array, "isArray");
export const jsonParse = /* @__PURE__ */ member(JSON, "parse");
/** Calls a patched `toJSON` on any object with a prototype. Strings are safe. */
export const jsonStringify = /* @__PURE__ */ member(JSON, "stringify");

export const isPrototypeOf = /* @__PURE__ */ uncurry(Object, "isPrototypeOf") as (
  prototype: object,
  value: unknown,
) => boolean;
export const propertyIsEnumerable = /* @__PURE__ */ uncurry(Object, "propertyIsEnumerable") as (
  object: object,
  key: PropertyKey,
) => boolean;
export const objectToString = /* @__PURE__ */ uncurry(Object, "toString") as (
  value: unknown,
) => string;
/** Unlike a descriptor, this allocates nothing. */
export const lookupGetter = /* @__PURE__ */ uncurry(
  Object as unknown as { prototype: { __lookupGetter__(key: PropertyKey): unknown } },
  "__lookupGetter__",
) as (object: object, key: PropertyKey) => unknown;
export const functionToString = /* @__PURE__ */ uncurry(Function, "toString") as (
  callable: object,
) => string;
export const errorToString = /* @__PURE__ */ uncurry<Error & { toString: unknown }, "toString">(
  Error,
  "toString",
) as (error: object) => string;

export const arrayIncludes = /* @__PURE__ */ uncurry(Array, "includes") as <Item>(
  array: readonly Item[],
  item: Item,
) => boolean;
export const arrayEntries = /* @__PURE__ */ uncurry(Array, "entries") as (
  array: readonly unknown[],
) => object;
export const arrayKeys = /* @__PURE__ */ uncurry(Array, "keys") as (
  array: readonly unknown[],
) => object;
export const arrayValues = /* @__PURE__ */ uncurry(Array, "values") as (
  array: readonly unknown[],
) => object;
export const arrayIndexOf = /* @__PURE__ */ uncurry(Array, "indexOf") as <Item>(
  array: readonly Item[],
  item: Item,
) => number;
export const arrayJoin = /* @__PURE__ */ uncurry(Array, "join") as (
  array: readonly unknown[],
  separator: string,
) => string;
export const arrayPop = /* @__PURE__ */ uncurry(Array, "pop") as <Item>(
  array: Item[],
) => Item | undefined;
export const arrayPush = /* @__PURE__ */ uncurry(Array, "push") as <Item>(
  array: Item[],
  ...items: Item[]
) => number;
export const arraySort = /* @__PURE__ */ uncurry(Array, "sort") as <Item>(
  array: Item[],
  compare?: (left: Item, right: Item) => number,
) => Item[];
/** Unlike `slice`, this never asks the array for its constructor. */
export const arrayToSpliced = /* @__PURE__ */ uncurry(Array, "toSpliced") as <Item>(
  array: readonly Item[],
  start?: number,
  count?: number,
) => Item[];

export const stringCharCodeAt = /* @__PURE__ */ uncurry(String, "charCodeAt");
export const stringCodePointAt = /* @__PURE__ */ uncurry(String, "codePointAt");
export const stringEndsWith = /* @__PURE__ */ uncurry(String, "endsWith");
export const stringIncludes = /* @__PURE__ */ uncurry(String, "includes");
export const stringIndexOf = /* @__PURE__ */ uncurry(String, "indexOf");
export const stringLastIndexOf = /* @__PURE__ */ uncurry(String, "lastIndexOf");
export const stringPadStart = /* @__PURE__ */ uncurry(String, "padStart");
export const stringRepeat = /* @__PURE__ */ uncurry(String, "repeat");
export const stringSlice = /* @__PURE__ */ uncurry(String, "slice");
export const stringStartsWith = /* @__PURE__ */ uncurry(String, "startsWith");
export const stringToLowerCase = /* @__PURE__ */ uncurry(String, "toLowerCase");
export const stringToUpperCase = /* @__PURE__ */ uncurry(String, "toUpperCase");
export const stringToWellFormed = /* @__PURE__ */ uncurry(String, "toWellFormed");
export const stringTrim = /* @__PURE__ */ uncurry(String, "trim");
export const stringValueOf = /* @__PURE__ */ uncurry(String, "valueOf");
export const stringSplit = /* @__PURE__ */ uncurry(String, "split") as unknown as (
  text: string,
  separator: string,
) => string[];

export const regExpExec = /* @__PURE__ */ uncurry(RegExp, "exec");
export const regExpFlags = /* @__PURE__ */ getter(RegExp, "flags");
export const regExpSource = /* @__PURE__ */ getter(RegExp, "source");

export const numberToFixed = /* @__PURE__ */ uncurry(Number, "toFixed");
export const numberToString = /* @__PURE__ */ uncurry(Number, "toString");
export const numberValueOf = /* @__PURE__ */ uncurry(Number, "valueOf");
export const bigIntToString = /* @__PURE__ */ uncurry(BigInt, "toString");
export const bigIntValueOf = /* @__PURE__ */ uncurry(BigInt, "valueOf");
export const booleanValueOf = /* @__PURE__ */ uncurry(Boolean, "valueOf");
export const dateGetTime = /* @__PURE__ */ uncurry(Date, "getTime");
export const dateToISOString = /* @__PURE__ */ uncurry(Date, "toISOString");

export const mapGet = /* @__PURE__ */ uncurry(Map, "get") as <Key, Value>(
  map: ReadonlyMap<Key, Value>,
  key: Key,
) => Value | undefined;
export const mapSet = /* @__PURE__ */ uncurry(Map, "set") as <Key, Value>(
  map: Map<Key, Value>,
  key: Key,
  value: Value,
) => void;
export const mapHas = /* @__PURE__ */ uncurry(Map, "has") as <Key>(
  map: ReadonlyMap<Key, unknown>,
  key: Key,
) => boolean;
export const mapForEach = /* @__PURE__ */ uncurry(Map, "forEach") as <Key, Value>(
  map: Map<Key, Value>,
  visit: (value: Value, key: Key) => void,
) => void;
export const mapSize = /* @__PURE__ */ getter(Map, "size");

export const setHas = /* @__PURE__ */ uncurry(Set, "has") as <Item>(
  set: ReadonlySet<Item>,
  item: Item,
) => boolean;
export const setAdd = /* @__PURE__ */ uncurry(Set, "add") as <Item>(
  set: Set<Item>,
  item: Item,
) => void;
export const setDelete = /* @__PURE__ */ uncurry(Set, "delete");
export const setForEach = /* @__PURE__ */ uncurry(Set, "forEach");
export const setValues = /* @__PURE__ */ uncurry(Set, "values");
export const setSize = /* @__PURE__ */ getter(Set, "size");
export const setIteratorNext = /* @__PURE__ */ (() =>
  uncurry({ prototype: new Set().values() as Iterator<unknown> }, "next"))();

export const weakMapHas = /* @__PURE__ */ uncurry(WeakMap, "has") as (
  map: object,
  key: unknown,
) => boolean;
export const weakMapGet = /* @__PURE__ */ uncurry(WeakMap, "get") as <Key extends WeakKey, Value>(
  map: WeakMap<Key, Value>,
  key: Key,
) => Value | undefined;
export const weakMapSet = /* @__PURE__ */ uncurry(WeakMap, "set") as <Key extends WeakKey, Value>(
  map: WeakMap<Key, Value>,
  key: Key,
  value: Value,
) => void;

export const bufferByteLength = /* @__PURE__ */ getter(ArrayBuffer, "byteLength");
export const bufferMaxByteLength = /* @__PURE__ */ getter(ArrayBuffer, "maxByteLength");
export const bufferResizable = /* @__PURE__ */ getter(ArrayBuffer, "resizable");
export const bufferResize = /* @__PURE__ */ uncurry(ArrayBuffer, "resize");
export const bufferTransfer = /* @__PURE__ */ uncurry(ArrayBuffer, "transfer");

export const dataViewBuffer = /* @__PURE__ */ getter(DataView, "buffer");
export const dataViewByteLength = /* @__PURE__ */ getter(DataView, "byteLength");
export const dataViewByteOffset = /* @__PURE__ */ getter(DataView, "byteOffset");
export const dataViewGetUint16 = /* @__PURE__ */ uncurry(DataView, "getUint16");
export const dataViewSetUint16 = /* @__PURE__ */ uncurry(DataView, "setUint16");

/** These are typed for one kind of typed array, and serve all. */
const TypedArray = /* @__PURE__ */ (() =>
  Object.getPrototypeOf(Uint8Array) as { prototype: Uint8Array })();
export const typedArrayAt = /* @__PURE__ */ uncurry(TypedArray, "at");
export const typedArraySet = /* @__PURE__ */ uncurry(TypedArray, "set");
export const typedArrayBuffer = /* @__PURE__ */ getter(TypedArray, "buffer");
export const typedArrayByteLength = /* @__PURE__ */ getter(TypedArray, "byteLength");
export const typedArrayByteOffset = /* @__PURE__ */ getter(TypedArray, "byteOffset");
export const typedArrayLength = /* @__PURE__ */ getter(TypedArray, "length");
/** Such as `Uint8Array`, and undefined for any other value. */
export const typedArrayName = /* @__PURE__ */ (() => getter(TypedArray, Symbol.toStringTag))() as (
  value: unknown,
) => string | undefined;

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
  isFinite: /* @__PURE__ */ member(globalThis, "isFinite"),
  isNaN: /* @__PURE__ */ member(globalThis, "isNaN"),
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
