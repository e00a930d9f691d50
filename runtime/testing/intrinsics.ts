// The captured built-ins that the test runner needs beyond the engine's.

import { append } from "../engine/lists.js";
import {
  apply,
  NativeRegExp,
  regExpExec,
  stringIndexOf,
  stringSlice,
} from "../engine/primordials.js";

const { toString } = Object.prototype;
const { forEach: forEachOfMap } = Map.prototype;
const { forEach: forEachOfSet } = Set.prototype;

export const { abs: absolute, trunc: truncate } = Math;
export const { from: arrayFrom } = Array;
export const { isView } = ArrayBuffer;
export const toNumber = Number;
export const Bytes = Uint8Array;

/** Such as `[object Map]`. */
export const tagOf = (value: unknown): string => apply(toString, value, []);

export const textIncludes = (text: string, part: string): boolean => stringIndexOf(text, part) >= 0;

export const isRegExp = (value: unknown): value is RegExp => tagOf(value) === "[object RegExp]";

/** Works on a copy, so that the pattern's `lastIndex` neither matters nor changes. */
export const search = (pattern: RegExp, text: string): RegExpExecArray | null =>
  regExpExec(new NativeRegExp(pattern), text);

/** Replaces each match of a pattern, without the `RegExp` methods that a test may patch. */
export const substitute = (
  text: string,
  pattern: RegExp,
  replace: (found: string) => string,
): string => {
  const found = search(pattern, text);
  if (found === null) return text;
  const rest = stringSlice(text, found.index + found[0].length);
  return stringSlice(text, 0, found.index) + replace(found[0]) + substitute(rest, pattern, replace);
};

export const entriesOfMap = (map: object): [unknown, unknown][] => {
  const entries: [unknown, unknown][] = [];
  apply(forEachOfMap, map, [(value: unknown, key: unknown) => append(entries, [key, value])]);
  return entries;
};

export const itemsOfSet = (set: object): unknown[] => {
  const items: unknown[] = [];
  apply(forEachOfSet, set, [(item: unknown) => append(items, item)]);
  return items;
};
