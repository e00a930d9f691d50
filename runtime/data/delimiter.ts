// Which character separates the cells of a saved table.

import { formatError } from "../shim/formats/errors.js";
import { type Dialect, type Row, readRow } from "../shim/formats/tables/rows.js";

const sampleSize = 200;

export const isBlank = (row: Row): boolean => row.cells.every((cell) => cell.trim() === "");

export function* rowsOf(text: string, start: number, dialect: Dialect): Generator<Row> {
  for (let position = start; position < text.length;) {
    const row = readRow(text, position, dialect);
    yield row;
    position = row.end;
  }
}

/** The first rows that are not blank, and whether they could all be read. */
const sampleOf = (text: string, start: number, dialect: Dialect) => {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(text, start, dialect)) {
      if (!isBlank(row) && rows.push(row) === sampleSize) break;
    }
    return { dialect, rows, isSound: true };
  } catch {
    return { dialect, rows, isSound: false };
  }
};

/** A file that was typed may have a space after each delimiter, as its header shows. */
const csvDialectWith = (delimiter: string, text: string, start: number): Dialect => {
  const plain: Dialect = { name: "CSV", delimiter, hasQuotes: false, isPadded: false };
  const [header] = sampleOf(text, start, plain).rows;
  const isPadded =
    header?.cells.length > 1 && header.cells.slice(1).every((name) => name.startsWith(" "));
  return { ...plain, hasQuotes: true, isPadded };
};

const candidatesFor = (text: string, start: number) =>
  [",", ";", "\t", "|"].map((delimiter) => {
    const { dialect, rows, isSound } = sampleOf(
      text,
      start,
      csvDialectWith(delimiter, text, start),
    );
    const widths = rows.map((row) => row.cells.length);
    const [width = 1] = widths;
    const isRegular = isSound && widths.every((other) => other === width);
    const splitsRest = widths.length > 1 && widths.slice(-2).every((other) => other > 1);
    return { dialect, width, isRegular, splitsRest };
  });

/** The delimiter that splits the header, and then splits the other rows alike. */
export const csvDialectOf = (text: string, start: number): Dialect => {
  const candidates = candidatesFor(text, start);
  const splitting = candidates
    .filter(({ width }) => width > 1)
    .toSorted((a, b) => b.width - a.width);
  const [best, rival] = splitting.filter(({ isRegular }) => isRegular);
  if (best !== undefined && best.width === rival?.width) {
    const both = [best, rival].map(({ dialect }) => JSON.stringify(dialect.delimiter)).join(" or ");
    throw formatError(
      "CSV",
      1,
      `the delimiter could be ${both}; say which in a first line such as 'sep=;'`,
    );
  }
  // A header of one cell over rows that all split is a title, which the caller reports.
  const underTitle = candidates.find(({ splitsRest }) => splitsRest);
  return (best ?? splitting[0] ?? underTitle ?? candidates[0]).dialect;
};

const refuseOtherDelimiters = (text: string, start: number): void => {
  const other = candidatesFor(text, start).find(
    ({ isRegular, splitsRest }) => isRegular && splitsRest,
  );
  if (other === undefined) return;
  throw formatError(
    "TSV",
    1,
    `it has no tabs, but every row has "${other.dialect.delimiter}"; name the file .csv`,
  );
};

/** A spreadsheet saves TSV with CSV's quotes. Quotes that nothing called for are plain text. */
export const tsvDialectOf = (text: string, start: number): Dialect => {
  const withQuotes: Dialect = { name: "TSV", delimiter: "\t", hasQuotes: true, isPadded: false };
  const escaped: Dialect = { ...withQuotes, hasQuotes: false };
  if (!text.includes("\t")) refuseOtherDelimiters(text, start);
  if (!/(?:^|\t)"/m.test(text)) return escaped;
  try {
    const rows = [...rowsOf(text, start, withQuotes)].filter((row) => !isBlank(row));
    const quotesHeader = rows[0].quoted.length === rows[0].cells.length;
    const needsQuotes = rows.some((row) =>
      row.quoted.some((index) => /["\t\n,]/.test(row.cells[index])),
    );
    const isRegular = rows.every((row) => row.cells.length === rows[0].cells.length);
    return isRegular && (quotesHeader || needsQuotes) ? withQuotes : escaped;
  } catch {
    return escaped;
  }
};
