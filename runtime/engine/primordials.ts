// Built-ins as they were before the program ran. A program may replace or delete any of
// them, so code in the realm calls these instead. Each export is dropped from a bundle that
// does not use it. A method takes its receiver first: `mapGet(map, key)`.

const uncurry = <Owner, Key extends keyof Owner>(
  { prototype }: { prototype: Owner },
  key: Key,
): unknown => Function.prototype.call.bind(prototype[key] as () => unknown);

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
export const NativeWeakMap = WeakMap;

export const toBigInt = BigInt;
/** Unlike a template, this accepts a symbol. */
export const toText = String;
/** Gives an empty object for `null` and `undefined`. */
export const toObject = Object as (value: unknown) => Record<PropertyKey, unknown>;

export const objectPrototype: object = /* @__PURE__ */ member(Object, "prototype");
export const functionPrototype: object = /* @__PURE__ */ member(Function, "prototype");
export const errorPrototype: object = /* @__PURE__ */ member(Error, "prototype");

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
export const arraySort = /* @__PURE__ */ uncurry(Array, "sort") as <Item>(
  array: Item[],
  compare: (left: Item, right: Item) => number,
) => Item[];
/** Unlike `slice`, this never asks the array for its constructor. */
export const arrayToSpliced = /* @__PURE__ */ uncurry(Array, "toSpliced") as <Item>(
  array: readonly Item[],
  start?: number,
  count?: number,
) => Item[];

export const stringSlice = /* @__PURE__ */ uncurry(String, "slice") as (
  text: string,
  start: number,
  end?: number,
) => string;

export const stringIndexOf = /* @__PURE__ */ uncurry(String, "indexOf") as (
  text: string,
  part: string,
) => number;

export const regExpExec = /* @__PURE__ */ uncurry(RegExp, "exec") as (
  pattern: RegExp,
  text: string,
) => RegExpExecArray | null;

export const mapGet = /* @__PURE__ */ uncurry(Map, "get") as <Key, Value>(
  map: ReadonlyMap<Key, Value>,
  key: Key,
) => Value | undefined;
export const mapSet = /* @__PURE__ */ uncurry(Map, "set") as <Key, Value>(
  map: Map<Key, Value>,
  key: Key,
  value: Value,
) => void;
export const setHas = /* @__PURE__ */ uncurry(Set, "has") as <Item>(
  set: ReadonlySet<Item>,
  item: Item,
) => boolean;
export const setAdd = /* @__PURE__ */ uncurry(Set, "add") as <Item>(
  set: Set<Item>,
  item: Item,
) => void;
export const weakMapGet = /* @__PURE__ */ uncurry(WeakMap, "get") as <Key extends object, Value>(
  map: WeakMap<Key, Value>,
  key: Key,
) => Value | undefined;
export const weakMapSet = /* @__PURE__ */ uncurry(WeakMap, "set") as <Key extends object, Value>(
  map: WeakMap<Key, Value>,
  key: Key,
  value: Value,
) => void;
