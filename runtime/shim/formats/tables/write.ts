// `stringify` of CSV and TSV.

import {
  arrayJoin,
  arrayPush,
  createObject,
  hasOwn,
  isArray,
  objectKeys,
  stringIncludes,
  stringIndexOf,
  stringStartsWith,
} from "../../../engine/primordials.js";
import { forEachIn, mapList } from "../../../engine/lists.js";
import { type Callable, isObject } from "../../support/operations.js";
import { matches, replaceMatches } from "../../support/text.js";
import type { TableOptions } from "./read.js";

/** https://owasp.org/www-community/attacks/CSV_Injection */
const formulaStart = /^(?:\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])/;

const writeCell = (value: unknown, { dialect, escapeFormulas }: TableOptions): string => {
  let text = value === undefined || value === null ? "" : String(value);
  const isNumber = typeof value === "number" || typeof value === "bigint";
  if (escapeFormulas && !isNumber && matches(formulaStart, text)) text = `'${text}`;
  if (!dialect.hasQuotes) {
    // A spreadsheet strips quotes from a TSV cell too, and would find a formula inside them.
    if (escapeFormulas && stringStartsWith(text, '"')) text = `'${text}`;
    return replaceMatches(
      text,
      /[\t\n\r\\]/g,
      (raw) => `\\${"tnr\\"[stringIndexOf("\t\n\r\\", raw)]}`,
    );
  }
  // A spreadsheet may split at another delimiter than ours, and so start a cell mid-field.
  const special = escapeFormulas ? /["\r\n,;\t]/ : /["\r\n]/;
  const needsQuotes = matches(special, text) || stringIncludes(text, dialect.delimiter);
  return needsQuotes ? `"${replaceMatches(text, /"/g, () => '""')}"` : text;
};

/** Every record's keys, in the order in which they first appear. */
const columnsOf = (records: unknown[]): string[] => {
  const columns: string[] = [];
  const seen: Record<string, boolean> = createObject(null);
  forEachIn(records, (record) =>
    forEachIn(isObject(record) && !isArray(record) ? objectKeys(record) : [], (key) => {
      if (!seen[key]) arrayPush(columns, key);
      seen[key] = true;
    }),
  );
  return columns;
};

export const stringifyTable = (
  data: unknown[],
  options: TableOptions,
  replacer: Callable | null,
) => {
  const columns = columnsOf(data);
  const lines: string[] = [];
  const addLine = (cells: unknown[]): void => {
    const line = arrayJoin(
      mapList(cells, (cell) => writeCell(cell, options)),
      options.dialect.delimiter,
    );
    // An empty last line would be no row at all.
    arrayPush(lines, line === "" && cells.length === 1 && options.dialect.hasQuotes ? '""' : line);
  };
  const replace = (key: string | number, value: unknown): unknown =>
    replacer === null ? value : replacer(key, value);

  if (options.headers && columns.length > 0) addLine(columns);
  forEachIn(data, (row) => {
    if (isArray(row)) addLine(mapList(row, (cell, index) => replace(index, cell)));
    else if (!isObject(row)) addLine([replace(0, row)]);
    else addLine(mapList(columns, (key) => replace(key, hasOwn(row, key) ? row[key] : undefined)));
  });
  return arrayJoin(lines, "\n");
};
