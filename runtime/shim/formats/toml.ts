// TOML 1.1, from the package `smol-toml`. A date or a time is the string that was written.

import { TomlDate, TomlError, parse } from "smol-toml";
import {
  isArray,
  objectKeys,
  regExpExec,
  stringIncludes,
  stringSlice,
  stringStartsWith,
} from "../../engine/primordials.js";
import { forEachIn, mapList } from "../../engine/lists.js";
import { isObject } from "../support/operations.js";
import { setData } from "../support/properties.js";
import { matches, replaceMatches } from "../support/text.js";
import { depthLimit, formatError, lineAt, tooDeep } from "./errors.js";

const parseTable = (text: string): unknown => {
  try {
    return parse(text, { integersAsBigInt: "asNeeded", maxDepth: depthLimit });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = replaceMatches(error.message, /^Invalid TOML document: |\n[^]*/g, () => "");
    throw formatError("TOML", error.line, stringIncludes(reason, "nested") ? tooDeep : reason);
  }
};

const landmark =
  /#.*|"""|'''|["']|(?:\d{4}-\d\d-\d\d[Tt ])?\d\d:\d\d[\d:.+\-Zz]*|(?<![\w.-])\d{4}-\d\d-\d\d(?![\w-]|[ \t]*[=.])/g;

const endOfString = (text: string, start: number, quote: string): number => {
  let index = start;
  while (index < text.length && !stringStartsWith(text, quote, index)) {
    index += text[index] === "\\" && quote[0] === '"' ? 2 : 1;
  }
  index += quote.length;
  while (quote.length === 3 && text[index] === quote[0]) index++;
  return index;
};

/** The package lets 30 February roll over into March. */
const isRealDate = (literal: string): boolean => {
  const date = stringSlice(literal, 0, 10);
  if (!matches(/^\d{4}-\d\d-\d\d$/, date)) return true;
  const parsed = new TomlDate(date);
  return parsed.isValid() && parsed.toISOString() === date;
};

/** The package keeps only milliseconds, so each time in a valid text is put in quotes. */
const withQuotedTimes = (text: string): string => {
  let result = "";
  let copied = 0;
  landmark.lastIndex = 0;
  for (let match; (match = regExpExec(landmark, text)) !== null;) {
    const found = match[0];
    if (found[0] === '"' || found[0] === "'") {
      landmark.lastIndex = endOfString(text, landmark.lastIndex, found);
    } else if (!isRealDate(found)) {
      throw formatError(
        "TOML",
        lineAt(text, match.index),
        `${found} is not a date in the calendar`,
      );
    } else if (found[0] !== "#" && stringIncludes(found, ":")) {
      result += `${stringSlice(text, copied, match.index)}"${found}"`;
      copied = landmark.lastIndex;
    }
  }
  return result + stringSlice(text, copied);
};

const toPlain = (value: unknown, depth: number): unknown => {
  if (!isObject(value)) return value;
  if (value instanceof TomlDate) return value.toISOString();
  if (depth > depthLimit) throw formatError("TOML", null, tooDeep);
  if (isArray(value)) return mapList(value, (item) => toPlain(item, depth + 1));
  const table = {};
  forEachIn(objectKeys(value), (key) => setData(table, key, toPlain(value[key], depth + 1)));
  return table;
};

export const parseToml = (source: string): unknown => {
  const text = stringIncludes(source, "\r") ? replaceMatches(source, /\r\n/g, () => "\n") : source;
  const table = parseTable(text);
  const quoted = withQuotedTimes(text);
  return toPlain(quoted === text ? table : parseTable(quoted), 1);
};
