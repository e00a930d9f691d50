// https://yaml.org/spec/1.2.2/#103-core-schema, with `_` between digits and `0b` numbers.

import { stringIncludes, stringStartsWith } from "../../../engine/primordials.js";
import { decodeBase64 } from "../../support/base64.js";
import { matches, replaceMatches } from "../../support/text.js";
import { decodeUtf8 } from "../../support/utf8.js";
import { tagScalar } from "../../support/tagged-values.js";

export const standardTag = "tag:yaml.org,2002:";

/** What a reader gives for a text that is not of its type. */
export const mismatch: unique symbol = Symbol("mismatch");

const readNull = (text: string): unknown =>
  matches(/^(?:~|null|Null|NULL)?$/, text) ? null : mismatch;

const readBoolean = (text: string): unknown => {
  if (matches(/^(?:true|True|TRUE)$/, text)) return true;
  return matches(/^(?:false|False|FALSE)$/, text) ? false : mismatch;
};

const readDigits = (text: string, pattern: RegExp, separator: RegExp): unknown => {
  const digits = stringIncludes(text, "_") ? replaceMatches(text, separator, () => "") : text;
  return matches(pattern, digits) ? +digits : mismatch;
};

const decimalSeparator = /(?<=\d)_(?=\d)/g;

const readInteger = (text: string): unknown =>
  stringStartsWith(text, "0x")
    ? readDigits(text, /^0x[\da-fA-F]+$/, /(?<=[\da-f])_(?=[\da-f])/gi)
    : readDigits(text, /^(?:[-+]?\d+|0o[0-7]+|0b[01]+)$/, decimalSeparator);

const readFloat = (text: string): unknown => {
  if (matches(/^[-+]?\.(?:inf|Inf|INF)$/, text)) return text[0] === "-" ? -Infinity : Infinity;
  if (matches(/^\.(?:nan|NaN|NAN)$/, text)) return NaN;
  return readDigits(text, /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/, decimalSeparator);
};

const timestamp =
  /^\d{4}-(?:0?[1-9]|1[0-2])-(?:0?[1-9]|[12]\d|3[01])(?:(?:[Tt]|[ \t]+)\d\d?:\d\d:\d\d(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?(?::\d\d)?))?)?$/;

const readBinary = (text: string): unknown => {
  const { bytes, error } = decodeBase64(text, "base64", "loose");
  return error === null ? tagScalar(decodeUtf8(bytes), `${standardTag}binary`) : mismatch;
};

const implicitReaders = [readNull, readBoolean, readInteger, readFloat];

export const resolvePlain = (text: string): unknown => {
  for (let index = 0; index < implicitReaders.length; index++) {
    const value = implicitReaders[index](text);
    if (value !== mismatch) return value;
  }
  return text;
};

export const resolveTagged = (text: string, tag: string, isPlain: boolean): unknown => {
  switch (tag) {
    case "!":
    case `${standardTag}str`:
      return text;
    case `${standardTag}null`:
      return readNull(text);
    case `${standardTag}bool`:
      return readBoolean(text);
    case `${standardTag}int`:
      return readInteger(text);
    case `${standardTag}float`:
      return readFloat(text);
    case `${standardTag}timestamp`:
      return matches(timestamp, text) ? tagScalar(text, tag) : mismatch;
    case `${standardTag}binary`:
      return readBinary(text);
    case `${standardTag}map`:
    case `${standardTag}seq`:
      return mismatch;
    default:
      return tagScalar(isPlain ? resolvePlain(text) : text, tag);
  }
};
