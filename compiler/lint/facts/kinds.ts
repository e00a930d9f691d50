// Sets of the kinds of value, as bits, and the kinds that the built-ins give.

export const kind = {
  number: 1,
  string: 2,
  boolean: 4,
  bigint: 8,
  symbol: 16,
  null: 32,
  undefined: 64,
  array: 128,
  regexp: 256,
  otherObject: 512,
} as const;

export type Kinds = number;

export const nothing: Kinds = 0;
export const anything: Kinds = 1023;
export const nullish: Kinds = kind.null | kind.undefined;
export const objects: Kinds = kind.array | kind.regexp | kind.otherObject;

export const mayBe = (kinds: Kinds, some: Kinds): boolean => (kinds & some) !== nothing;

/** Code that gives no value never runs to its end, and proves nothing. */
export const isAlways = (kinds: Kinds, allowed: Kinds): boolean =>
  kinds !== nothing && !mayBe(kinds, ~allowed);

export type KindsByName = ReadonlyMap<string, Kinds>;

const table = (...rows: readonly (readonly [Kinds, string])[]): KindsByName =>
  new Map(rows.flatMap(([kinds, names]) => names.split(" ").map((name) => [name, kinds] as const)));

/** `replace`, `split` and `search` hand over to their argument, so they count only with a plain one. */
export const stringMethods = table(
  [kind.number, "charCodeAt indexOf lastIndexOf localeCompare search"],
  [kind.boolean, "includes startsWith endsWith"],
  [
    kind.string,
    "charAt concat normalize padEnd padStart repeat replace replaceAll slice substr substring",
  ],
  [kind.string, "toLowerCase toUpperCase toString trim trimEnd trimStart"],
  [kind.string | kind.undefined, "at"],
  [kind.number | kind.undefined, "codePointAt"],
  [kind.array, "split"],
);

export const arrayMethods = table(
  [kind.number, "indexOf lastIndexOf findIndex findLastIndex push unshift"],
  [kind.boolean, "includes some every"],
  [kind.string, "join"],
  [kind.array, "concat fill filter flat flatMap map reverse slice sort splice toReversed toSorted"],
);

export const numberMethods = table([kind.string, "toExponential toFixed toPrecision toString"]);

export const regexpMethods = table([kind.boolean, "test"]);

export const globalFunctions = table(
  [kind.number, "Number parseInt parseFloat Number.parseInt Number.parseFloat Date.now"],
  [kind.boolean, "Boolean isNaN isFinite Array.isArray Object.is Object.hasOwn"],
  [kind.boolean, "Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger"],
  [
    kind.string,
    "String String.fromCharCode String.fromCodePoint encodeURIComponent decodeURIComponent",
  ],
  [kind.string, "Object.prototype.toString.call"],
  [kind.string | kind.undefined, "JSON.stringify"],
  [kind.bigint, "BigInt"],
  [kind.symbol, "Symbol Symbol.for"],
  [
    kind.array,
    "Array Array.from Array.of Object.keys Object.values Object.entries Object.getOwnPropertyNames",
  ],
);

export const globalValues = table([kind.undefined, "undefined"], [kind.number, "NaN Infinity"]);
