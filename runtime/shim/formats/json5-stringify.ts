// The package `json5` leaves a BigInt out without a word. Only a replacer function sees each
// value that it writes, so whatever the caller gave as a replacer becomes one.

import stringify from "json5/lib/stringify.js";
import { append, forEachIn } from "../../engine/lists.js";
import { apply, arrayIncludes, isArray, mapGet, mapHas, mapSet } from "../../engine/primordials.js";
import { kindOf } from "../support/kinds.js";
import { type Properties, isObject, toText } from "../support/operations.js";

type Replacer = (this: unknown, key: string, value: unknown) => unknown;

/** The kind of a primitive's wrapper, or of any other object. */
const classOf = (value: unknown): string =>
  value === undefined || value === null ? "" : kindOf(Object(value));

/** Shows each object with just the keys of `list`, in that order. */
const selecting = (list: unknown[]): Replacer => {
  const keys: string[] = [];
  forEachIn(list, (item) => {
    const isKey = arrayIncludes(["String", "Number"], classOf(item));
    if (isKey && !arrayIncludes(keys, toText(item))) append(keys, toText(item));
  });
  // The package finds a cycle by identity.
  const views = new Map<object, object>();
  const viewOf = (object: Properties): object =>
    new Proxy(
      {},
      {
        ownKeys: () => keys,
        getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
        get: (_, key) => object[key],
      },
    );
  return (_key, value) => {
    if (typeof value !== "object" || value === null) return value;
    if (arrayIncludes(["Array", "String", "Number", "Boolean", "BigInt"], classOf(value)))
      return value;
    if (!mapHas(views, value)) mapSet(views, value, viewOf(value as Properties));
    return mapGet(views, value);
  };
};

export const stringifyJson5 = (root: unknown, second: unknown, third: unknown): string => {
  const hasOptions = isObject(second) && typeof second !== "function" && !isArray(second);
  const { replacer, space, quote } = hasOptions
    ? second
    : { replacer: second, space: third, quote: undefined };
  const replace = isArray(replacer) ? selecting(replacer) : replacer;
  const checked: Replacer = function (key, given) {
    const value: unknown =
      typeof replace === "function" ? apply(replace, this, [key, given]) : given;
    if (typeof value === "bigint" || value instanceof BigInt) {
      throw new TypeError("Do not know how to serialize a BigInt");
    }
    return value;
  };
  return stringify(root, { replacer: checked, space: space as string, quote: quote as string });
};
