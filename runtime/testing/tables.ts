// The rows and titles of `each`: https://vitest.dev/api/#test-each

import { append, forEachIn } from "../engine/lists.js";
import { defineData, isObject } from "../engine/objects.js";
import { jsonStringify, toNumber, toObject, toText, trunc } from "../engine/primordials.js";
import type { Display } from "./display.js";
import { substitute } from "./patterns.js";

const matchesOf = (text: string, pattern: RegExp): string[] => {
  const matches: string[] = [];
  substitute(text, pattern, (found) => (append(matches, found), found));
  return matches;
};

/** A tagged template's first line names the columns, and each row becomes an object. */
export const rowsOfTemplate = (heading: string, cells: readonly unknown[]): object[] => {
  const columns = matchesOf(heading, /[^|\s]+/);
  const rows: object[] = [];
  forEachIn(cells, (cell, index) => {
    const column = index % columns.length;
    if (column === 0) append(rows, {});
    defineData(rows[rows.length - 1], columns[column], cell);
  });
  return rows;
};

const formatValue = (value: unknown, letter: string, display: Display): string => {
  if (letter === "j") return toText(jsonStringify(value));
  if (isObject(value) || letter === "o" || letter === "O") return display.brief(value);
  if (letter === "s" || typeof value === "bigint" || typeof value === "symbol")
    return toText(value);
  return toText(letter === "i" ? trunc(toNumber(value)) : toNumber(value));
};

/** Fills in `%s` and its relatives from the row's values, and `$name` from its first. */
export const formatTitle = (
  title: string,
  values: readonly unknown[],
  rowIndex: number,
  display: Display,
): string => {
  let used = 0;
  return substitute(title, /%[sdifjoO#$%]|\$\w+(?:\.\w+)*/, (placeholder) => {
    if (placeholder === "%%") return "%";
    if (placeholder === "%#") return toText(rowIndex);
    if (placeholder === "%$") return toText(rowIndex + 1);
    if (placeholder[0] === "%") {
      return used < values.length
        ? formatValue(values[used++], placeholder[1], display)
        : placeholder;
    }
    const keys = matchesOf(placeholder, /\w+/);
    let value = values[0];
    if (!isObject(value) || !(keys[0] in value)) return placeholder;
    forEachIn(keys, (key) => (value = toObject(value)[key]));
    return display.brief(value);
  });
};
