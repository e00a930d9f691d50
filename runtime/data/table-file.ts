// CSV and TSV as people and spreadsheets save them. What could be read in two ways is refused.

import { formatError, lineAt } from "../shim/formats/errors.js";
import type { Dialect, Row } from "../shim/formats/tables/rows.js";
import { setData } from "../shim/support/properties.js";
import { csvDialectOf, isBlank, rowsOf, tsvDialectOf } from "./delimiter.js";

type Refuse = (row: Row, reason: string) => never;

/** Excel's first line, which a second save pads with delimiters or puts in quotes. */
const separatorLine = /^"?sep=([^"\n])"?[,;\t]*(?:\n|$)/i;

/** Without the empty cells at its end. */
const widthOf = (row: Row): number => row.cells.findLastIndex((cell) => cell.trim() !== "") + 1;

const cells = (count: number): string => `${count} cell${count === 1 ? "" : "s"}`;

const refuseTitle = (header: Row, rows: Row[], refuse: Refuse): void => {
  const width = widthOf(header);
  const wider = rows.filter((row) => widthOf(row) > width);
  if (wider.length === 0 || (width > 1 && wider.length < rows.length)) return;
  refuse(
    header,
    `the first row has ${cells(width)} and a later one has ${widthOf(wider[0])}; ` +
      "remove any title above the header, name every column, and quote values that hold the delimiter",
  );
};

/** Null for a column with neither a name nor values. The first may lack a name: it is an index. */
const columnsOf = (header: Row, rows: Row[], refuse: Refuse): (string | null)[] => {
  const seen = new Set<string>();
  return header.cells.slice(0, widthOf(header)).map((cell, index) => {
    const name = cell.trim();
    if (name === "" && rows.every((row) => !row.cells[index]?.trim())) return null;
    if (name === "" && index > 0) {
      refuse(
        header,
        `column ${index + 1} has no name; the header must be one row that names every column`,
      );
    }
    if (seen.has(name)) refuse(header, `the column name ${JSON.stringify(name)} is repeated`);
    seen.add(name);
    return name;
  });
};

const checkRow = (row: Row, columns: readonly (string | null)[], refuse: Refuse): void => {
  if (widthOf(row) > columns.length) {
    refuse(
      row,
      `the row has ${cells(widthOf(row))} and the header ${columns.length}; put a value that holds the delimiter in quotes`,
    );
  }
  if (row.cells.length === 1 && columns.length > 1) {
    refuse(
      row,
      `the row has 1 cell and the header ${columns.length}; remove any note among the rows`,
    );
  }
  if (
    columns.length > 1 &&
    columns.every((name, index) => row.cells[index]?.trim() === (name ?? ""))
  ) {
    refuse(row, "the header is repeated");
  }
};

/** `text` has only line feeds. */
export const readTable = (text: string, name: Dialect["name"]): Record<string, string>[] => {
  const refuse: Refuse = (row, reason) => {
    throw formatError(name, lineAt(text, row.start), reason);
  };
  const declared = separatorLine.exec(text);
  const start = declared?.[0].length ?? 0;
  const detect = name === "CSV" ? csvDialectOf : tsvDialectOf;
  const dialect = declared
    ? { name, delimiter: declared[1], hasQuotes: true, isPadded: false }
    : detect(text, start);

  const all = [...rowsOf(text, start, dialect)];
  const [header, ...body] = all.slice(
    all.findIndex((row) => !isBlank(row)),
    all.findLastIndex((row) => !isBlank(row)) + 1,
  );
  if (header === undefined) return [];
  const filled = body.filter((row) => !isBlank(row));
  refuseTitle(header, filled, refuse);
  const columns = columnsOf(header, filled, refuse);
  // In a table of one column, an empty line is an empty value.
  return (columns.length === 1 ? body : filled).map((row) => {
    checkRow(row, columns, refuse);
    const record = {};
    columns.forEach(
      (column, index) => column === null || setData(record, column, row.cells[index] ?? ""),
    );
    return record;
  });
};
