import { printable } from "../colour.js";

const gutter = " │ ";
const mostRows = 12;

const wrap = (text: string, width: number): string[] =>
  text
    .split("\n")
    .flatMap((line) => printable(line).match(new RegExp(`.{1,${width}}`, "gsu")) ?? [""]);

/** One column for each text. Of long texts it shows the rows around the first that differs. */
export const sideBySide = (
  headings: readonly string[],
  texts: readonly string[],
  totalWidth: number,
): string[] => {
  const width = Math.max(Math.floor(totalWidth / texts.length) - gutter.length, 12);
  const columns = texts.map((text) => wrap(text, width));
  const height = Math.max(...columns.map(({ length }) => length));
  const rows = Array.from({ length: height }, (_, index) =>
    columns.map((column) => column[index] ?? ""),
  );
  const start = Math.max(rows.findIndex((cells) => new Set(cells).size > 1) - 2, 0);
  const omission = [texts.map(() => "…")];
  return [
    headings,
    texts.map(() => "─".repeat(width)),
    ...(start > 0 ? omission : []),
    ...rows.slice(start, start + mostRows),
    ...(start + mostRows < height ? omission : []),
  ].map((cells) =>
    cells
      .map((cell) => cell.padEnd(width))
      .join(gutter)
      .trimEnd(),
  );
};
