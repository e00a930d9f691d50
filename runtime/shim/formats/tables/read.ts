// `parse` and `parseChunk` of CSV and TSV. They guess nothing; `sandbox/data` reads files.

import {
  arrayIncludes,
  arrayPush,
  stringSlice,
  stringStartsWith,
} from "../../../engine/primordials.js";
import { forEachIn, mapList } from "../../../engine/lists.js";
import type { Callable } from "../../support/operations.js";
import { setData } from "../../support/properties.js";
import type { Chunk } from "../chunks.js";
import { type Dialect, type Row, readRow } from "./rows.js";

export interface TableOptions {
  readonly dialect: Dialect;
  readonly headers: boolean;
  readonly skipEmptyLines: boolean;
  readonly escapeFormulas: boolean;
}

const isEmptyLine = ({ cells, quoted }: Row): boolean =>
  cells.length === 1 && cells[0] === "" && quoted.length === 0;

const firstOffset = (text: string): number => (stringStartsWith(text, "\ufeff") ? 1 : 0);

/** Takes each row in turn, and keeps the first as the header if there is one. */
const createCollector = (options: TableOptions, reviver: Callable | null) => {
  const values: unknown[] = [];
  let header: string[] | null = null;

  const cellOf = (row: Row, key: string | number, column: number): unknown => {
    const cell = column < row.cells.length ? row.cells[column] : "";
    if (reviver === null) return cell;
    const place = { row: values.length, column };
    const quoted = arrayIncludes(row.quoted, column);
    return reviver(key, cell, options.dialect.hasQuotes ? { quoted, ...place } : place);
  };

  const add = (row: Row): void => {
    if (options.skipEmptyLines && isEmptyLine(row)) return;
    if (!options.headers) {
      arrayPush(
        values,
        mapList(row.cells, (_, column) => cellOf(row, column, column)),
      );
    } else if (header === null) {
      header = row.cells;
    } else {
      const record = {};
      forEachIn(header, (name, column) => setData(record, name, cellOf(row, name, column)));
      arrayPush(values, record);
    }
  };
  return { values, add, awaitsHeader: () => options.headers && header === null };
};

export const parseTable = (text: string, options: TableOptions, reviver: Callable | null) => {
  const { values, add } = createCollector(options, reviver);
  for (let position = firstOffset(text); position < text.length;) {
    const row = readRow(text, position, options.dialect);
    add(row);
    position = row.end;
  }
  return values;
};

/** A row is complete at its line break. The header is always the text's first row. */
export const parseTableChunk = (
  whole: string,
  options: TableOptions,
  start: number,
  end: number,
): Chunk => {
  const text = stringSlice(whole, 0, end);
  const { values, add, awaitsHeader } = createCollector(options, null);
  let read = firstOffset(text);
  try {
    for (;;) {
      if (!awaitsHeader() && read < start) read = start;
      // The line feed of a CRLF that the last chunk cut in two.
      if (read > 0 && stringStartsWith(text, "\r\n", read - 1)) read++;
      if (read >= text.length) return { values, read, done: true, error: null };
      const row = readRow(text, read, options.dialect);
      if (!row.hasLineBreak) return { values, read, done: false, error: null };
      add(row);
      read = row.end;
    }
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { values, read, done: false, error };
  }
};
