// A profile for the terminal.

import type { Profile } from "../../vm/profile/summary.js";
import { formatDuration } from "../batch/quantities.js";
import { printable, type Palette } from "../colour.js";

const mostPairs = 20;
const mostFunctions = 30;

type Row = readonly string[];

/** The first `numbers` columns are aligned to the right. */
const table = (
  title: string,
  head: Row,
  rows: readonly Row[],
  numbers: number,
  { bold, dim }: Palette,
): string => {
  const widths = head.map((_, column) =>
    Math.max(...[head, ...rows].map((row) => row[column].length)),
  );
  const line = (row: Row): string =>
    `  ${row.map((cell, column) => (column < numbers ? cell.padStart(widths[column]) : cell.padEnd(widths[column]))).join("  ")}`.trimEnd();
  return `\n${[bold(title), dim(line(head)), ...rows.map(line)].join("\n")}\n`;
};

const grouped = (count: number): string => count.toLocaleString("en-US");
const share = (percentage: number): string => `${percentage.toFixed(1)}%`;
const duration = (nanoseconds: number): string => formatDuration(nanoseconds / 1e6);

const titled = (title: string, all: number, shown: number): string =>
  all > shown ? `${title} (the top ${shown} of ${all})` : title;

const opcodeTables = ({ opcodes, opcodePairs }: Profile, palette: Palette): string => {
  const total = opcodes.reduce((sum, { count }) => sum + count, 0);
  const singles = opcodes.map(({ count, percentage, opcode }) => [
    grouped(count),
    share(percentage),
    opcode,
  ]);
  const pairs = opcodePairs
    .slice(0, mostPairs)
    .map(({ count, percentage, prev, cur }) => [
      grouped(count),
      share(percentage),
      `${prev} -> ${cur}`,
    ]);
  return (
    table(
      "Opcodes",
      ["Count", "Share", "Opcode"],
      [...singles, [grouped(total), "", "Total"]],
      2,
      palette,
    ) +
    table(
      titled("Opcode pairs", opcodePairs.length, mostPairs),
      ["Count", "Share", "Pair"],
      pairs,
      2,
      palette,
    )
  );
};

const functionTable = ({ functions }: Profile, palette: Palette): string => {
  const rows = functions
    .slice(0, mostFunctions)
    .map(({ selfTimeNs, totalTimeNs, calls, name, sourceFile, line, column }) => [
      duration(selfTimeNs),
      duration(totalTimeNs),
      grouped(calls),
      printable(name),
      printable(`${sourceFile}:${line}:${column}`),
    ]);
  const head = ["Self time", "Total time", "Calls", "Function", "Location"];
  return table(titled("Functions", functions.length, mostFunctions), head, rows, 3, palette);
};

export const formatProfile = (profile: Profile, palette: Palette): string =>
  (profile.opcodes.length > 0 ? opcodeTables(profile, palette) : "") +
  (profile.functions.length > 0 ? functionTable(profile, palette) : "");
