// CSV and TSV as people and spreadsheets save them. What could be read in two ways is refused.

import { formatError, lineAt } from "../../runtime/shim/formats/errors.js";
import type { Dialect, Row } from "../../runtime/shim/formats/tables/rows.js";
import { csvDialectOf, isBlank, rowsOf, tsvDialectOf } from "./delimiter.js";

type Refuse = (row: Row, reason: string) => never;

/** Excel's first line, which a second save pads with delimiters or puts in quotes. */
const separatorLine = /^"?sep=([^"\n])"?[,;\t]*(?:\n|$)/i;

/** Without the empty cells at its end. */
const widthOf = (row: Row): number => row.cells.findLastIndex((cell) => cell.trim() !== "") + 1;

const cells = (count: number): string => `${count} cell${count === 1 ? "" : "s"}`;

const columnsOf = (header: Row, rows: Row[], refuse: Refuse): string[] => {
  const width = rows.reduce((widest, row) => Math.max(widest, widthOf(row)), widthOf(header));
  const isTitle = rows.length > 0 && widthOf(header) < widthOf(rows[0]);
  if (isTitle && (widthOf(header) === 1 || rows.every((row) => widthOf(row) > widthOf(header)))) {
    refuse(
      header,
      `the first row has ${cells(widthOf(header))} and the next has ${widthOf(rows[0])}; ` +
        "remove any title above the header, or name every column",
    );
  }
  const columns = header.cells.slice(0, Math.min(width, widthOf(header)));
  const seen = new Set<string>();
  for (const name of columns) {
    if (seen.has(name.trim())) {
      refuse(
        header,
        name.trim() === ""
          ? "several columns have no name"
          : `the column name ${JSON.stringify(name)} is repeated`,
      );
    }
    seen.add(name.trim());
  }
  return columns;
};

const checkRow = (row: Row, columns: readonly string[], refuse: Refuse): void => {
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
    columns.every((name, index) => row.cells[index]?.replace("\ufeff", "") === name)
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
    ? { name, delimiter: declared[1], hasQuotes: true }
    : detect(text, start);

  const all = [...rowsOf(text, start, dialect)];
  const [header, ...body] = all.slice(
    all.findIndex((row) => !isBlank(row)),
    all.findLastIndex((row) => !isBlank(row)) + 1,
  );
  if (header === undefined) return [];
  const filled = body.filter((row) => !isBlank(row));
  const columns = columnsOf(header, filled, refuse);
  // In a table of one column, an empty line is an empty value.
  return (columns.length === 1 ? body : filled).map((row) => {
    checkRow(row, columns, refuse);
    return Object.fromEntries(columns.map((column, index) => [column, row.cells[index] ?? ""]));
  });
};
