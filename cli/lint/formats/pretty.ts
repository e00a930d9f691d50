import { codeFrame } from "../../../compiler/diagnostics/code-frame.js";
import { counted } from "../../batch/quantities.js";
import { hasColour, paletteFor, printable } from "../../colour.js";
import type { Format } from "./format.js";

export const format: Format = function* (reports) {
  const colour = hasColour(process.stdout);
  const { bold, cyan, dim, green, red } = paletteFor(process.stdout);
  const failing = reports.filter(({ violations }) => violations.length > 0);
  for (const { file, violations } of failing) {
    for (const { line, column, code, message, suggestion } of violations) {
      const lines = [
        `${bold(red("error"))}${dim(`[${code}]`)}: ${bold(printable(message))}`,
        ...(suggestion === null ? [] : [`  ${green("Suggestion:")} ${printable(suggestion)}`]),
        `  ${cyan("-->")} ${printable(file.fileName)}:${line}:${column}`,
        ...(file.text === "" ? [] : [codeFrame(file, line, column, { colour }).trimEnd()]),
      ];
      yield `${lines.join("\n")}\n\n`;
    }
  }
  const total = failing.reduce((sum, { violations }) => sum + violations.length, 0);
  const files = counted(reports.length, "file");
  yield total === 0
    ? `${green(`No violations in ${files}`)}\n`
    : `${bold(red(`${counted(total, "violation")} in ${failing.length} of ${files}`))}\n`;
};
