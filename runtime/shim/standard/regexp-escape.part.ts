// https://tc39.es/ecma262/#sec-regexp.escape

import { strings } from "../intrinsics.js";
import { requireString } from "../support/operations.js";
import { hexadecimal, replaceMatches } from "../support/text.js";

const needsEscape = /^[\da-zA-Z]|[\^$\\.*+?()[\]{}|/,\-=<>#&!%:;@~'`"\s\p{Cs}]/gu;

const escapeCharacter = (character: string): string => {
  if (strings.includes("^$\\.*+?()[]{}|/", character)) return `\\${character}`;
  const control = strings.indexOf("\t\n\v\f\r", character);
  if (control >= 0) return `\\${"tnvfr"[control]}`;
  const code = strings.charCodeAt(character, 0);
  return code <= 0xff ? `\\x${hexadecimal(code, 2)}` : `\\u${hexadecimal(code, 4)}`;
};

export const part = {
  RegExp: {
    escape: (text: unknown): string =>
      replaceMatches(requireString(text, "The text to escape"), needsEscape, escapeCharacter),
  },
};
