// String work that does not go through `RegExp.prototype`, which a program may patch.

import {
  numberToString,
  regExpExec,
  stringPadStart,
  stringSlice,
} from "../../engine/primordials.js";

export const matches = (pattern: RegExp, text: string): boolean =>
  regExpExec(pattern, text) !== null;

/** `pattern` is global, and never matches the empty string. */
export const replaceMatches = (
  text: string,
  pattern: RegExp,
  replace: (match: string) => string,
): string => {
  let result = "";
  for (let position = 0; ;) {
    pattern.lastIndex = position;
    const match = regExpExec(pattern, text);
    if (match === null) return result + stringSlice(text, position);
    result += stringSlice(text, position, match.index) + replace(match[0]);
    position = match.index + match[0].length;
  }
};

export const hexadecimal = (value: number, digits: number): string =>
  stringPadStart(numberToString(value, 16), digits, "0");

/** Puts `indentation` after each line break. */
export const indentLines = (text: string, indentation: string): string =>
  indentation === "" ? text : replaceMatches(text, /\n/g, () => `\n${indentation}`);
