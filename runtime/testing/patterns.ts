// Regular expressions, without the methods that a test may patch.

import { NativeRegExp, objectToString, regExpExec, stringSlice } from "../engine/primordials.js";

export const isRegExp = (value: unknown): value is RegExp =>
  objectToString(value) === "[object RegExp]";

/** Works on a copy, so that the pattern's `lastIndex` neither matters nor changes. */
export const search = (pattern: RegExp, text: string): RegExpExecArray | null =>
  regExpExec(new NativeRegExp(pattern), text);

/** Replaces each match of a pattern. */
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
