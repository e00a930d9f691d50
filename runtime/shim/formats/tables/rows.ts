// Splits CSV (https://www.rfc-editor.org/rfc/rfc4180) and TSV into rows of cells.

import {
  arrayPush,
  stringIncludes,
  stringIndexOf,
  stringSlice,
  stringStartsWith,
} from "../../../engine/primordials.js";
import { replaceMatches } from "../../support/text.js";
import { type FormatError, formatError, lineAt } from "../errors.js";

export interface Dialect {
  readonly name: "CSV" | "TSV";
  readonly delimiter: string;
  /** Whether cells may be in quotes. Otherwise they have backslash escapes. */
  readonly hasQuotes: boolean;
  /** Whether spaces after a delimiter belong to it. */
  readonly isPadded: boolean;
}

export interface Row {
  readonly cells: string[];
  /** The indices of the cells that were in quotes. */
  readonly quoted: number[];
  readonly start: number;
  /** Past its line break. */
  readonly end: number;
  readonly hasLineBreak: boolean;
}

const unescape = (cell: string): string =>
  stringIncludes(cell, "\\")
    ? replaceMatches(cell, /\\[tnr\\]/g, (escape) => "\t\n\r\\"[stringIndexOf("tnr\\", escape[1])])
    : cell;

const endOfCell = (text: string, start: number, delimiter: string): number => {
  let index = start;
  for (; index < text.length; index++) {
    const character = text[index];
    if (character === delimiter || character === "\n" || character === "\r") break;
  }
  return index;
};

/** The index of the quote that closes the one at `start`, or -1. */
const closingQuote = (text: string, start: number): number => {
  let index = stringIndexOf(text, '"', start + 1);
  while (index >= 0 && index + 1 < text.length && text[index + 1] === '"') {
    index = stringIndexOf(text, '"', index + 2);
  }
  return index;
};

/** Throws a FormatError. */
export const readRow = (text: string, start: number, dialect: Dialect): Row => {
  const { delimiter, hasQuotes } = dialect;
  const fault = (offset: number, reason: string): FormatError =>
    formatError(dialect.name, lineAt(text, offset), reason);
  const cells: string[] = [];
  const quoted: number[] = [];
  for (let position = start; ;) {
    while (dialect.isPadded && cells.length > 0 && text[position] === " ") position++;
    let end: number;
    if (hasQuotes && position < text.length && text[position] === '"') {
      const close = closingQuote(text, position);
      if (close < 0) throw fault(position, "a quoted field is never closed");
      end = endOfCell(text, close + 1, delimiter);
      if (end > close + 1)
        throw fault(close, `text follows a closing quote; write a quote within a field as ""`);
      arrayPush(quoted, cells.length);
      arrayPush(
        cells,
        replaceMatches(stringSlice(text, position + 1, close), /""/g, () => '"'),
      );
    } else {
      end = endOfCell(text, position, delimiter);
      const cell = stringSlice(text, position, end);
      arrayPush(cells, hasQuotes ? cell : unescape(cell));
    }
    if (end === text.length) return { cells, quoted, start, end, hasLineBreak: false };
    position = end + (stringStartsWith(text, "\r\n", end) ? 2 : 1);
    if (text[end] !== delimiter) return { cells, quoted, start, end: position, hasLineBreak: true };
  }
};
