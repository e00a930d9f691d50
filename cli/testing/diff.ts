import { structuredPatch } from "diff";
import type { Comparison } from "../../runtime/testing/events.js";
import { paletteFor, printable } from "../colour.js";

const options = { context: 4, maxEditLength: 2000 };
const mostLines = 200;

/** The lines of a unified diff, with the expected text as the old one. */
const changedLines = ({ expected, received }: Comparison): string[] => {
  const patch = structuredPatch("", "", `${expected}\n`, `${received}\n`, "", "", options);
  if (patch === undefined) {
    const start = (text: string, sign: string): string[] =>
      text.split("\n", mostLines / 2).map((line) => sign + line);
    return [...start(expected, "-"), ...start(received, "+")];
  }
  return patch.hunks.flatMap(({ oldStart, lines }) => (oldStart > 1 ? [" ...", ...lines] : lines));
};

export const formatDiff = (comparison: Comparison, stream: NodeJS.WriteStream | null): string => {
  const { red, green, dim } = paletteFor(stream);
  const lines = changedLines(comparison);
  const shown = lines.slice(0, mostLines).map((line) => {
    const style = line[0] === "-" ? green : line[0] === "+" ? red : dim;
    return style(`${line[0]} ${printable(line.slice(1))}`);
  });
  if (lines.length > mostLines) shown.push(dim(`  ... ${lines.length - mostLines} more lines`));
  return [green("- Expected"), red("+ Received"), "", ...shown].join("\n");
};
