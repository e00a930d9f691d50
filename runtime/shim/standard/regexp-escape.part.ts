// https://tc39.es/ecma262/#sec-regexp.escape

import { stringCharCodeAt, stringIncludes, stringIndexOf } from "../../engine/primordials.js";
import { requireString } from "../support/operations.js";
import { hexadecimal, replaceMatches } from "../support/text.js";

const needsEscape = /^[\da-zA-Z]|[\^$\\.*+?()[\]{}|/,\-=<>#&!%:;@~'`"\s\p{Cs}]/gu;

const escapeCharacter = (character: string): string => {
  if (stringIncludes("^$\\.*+?()[]{}|/", character)) return `\\${character}`;
  const control = stringIndexOf("\t\n\v\f\r", character);
  if (control >= 0) return `\\${"tnvfr"[control]}`;
  const code = stringCharCodeAt(character, 0);
  return code <= 0xff ? `\\x${hexadecimal(code, 2)}` : `\\u${hexadecimal(code, 4)}`;
};

export const part = {
  RegExp: {
    escape: (text: unknown): string =>
      replaceMatches(requireString(text, "The text to escape"), needsEscape, escapeCharacter),
  },
};
