// String work that does not go through `RegExp.prototype`, which a program may patch.

import { numbers, regExps, strings } from "../intrinsics.js";

export const matches = (pattern: RegExp, text: string): boolean =>
  regExps.exec(pattern, text) !== null;

/** `pattern` is global, and never matches the empty string. */
export const replaceMatches = (
  text: string,
  pattern: RegExp,
  replace: (match: string) => string,
): string => {
  let result = "";
  for (let position = 0; ;) {
    pattern.lastIndex = position;
    const match = regExps.exec(pattern, text);
    if (match === null) return result + strings.slice(text, position);
    result += strings.slice(text, position, match.index) + replace(match[0]);
    position = match.index + match[0].length;
  }
};

export const hexadecimal = (value: number, digits: number): string =>
  strings.padStart(numbers.toString(value, 16), digits, "0");

/** Puts `indentation` after each line break. */
export const indentLines = (text: string, indentation: string): string =>
  indentation === "" ? text : replaceMatches(text, /\n/g, () => `\n${indentation}`);
