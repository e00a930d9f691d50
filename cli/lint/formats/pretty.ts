import { codeFrame } from "../../../compiler/diagnostics/code-frame.js";
import { counted } from "../../batch/quantities.js";
import { hasColour, paletteFor, printable } from "../../colour.js";
import type { Format } from "./format.js";

export const format: Format = function* (reports) {
  const colour = hasColour(process.stdout);
  const { bold, cyan, dim, green, red, yellow } = paletteFor(process.stdout);
  const failing = reports.filter(({ violations }) => violations.length > 0);
  for (const { file, violations } of failing) {
    for (const { line, column, code, message, suggestion, severity } of violations) {
      const lines = [
        `${bold(severity === undefined ? red("error") : yellow(severity))}${dim(`[${code}]`)}: ${bold(printable(message))}`,
        ...(suggestion === null ? [] : [`  ${green("Suggestion:")} ${printable(suggestion)}`]),
        `  ${cyan("-->")} ${printable(file.fileName)}:${line}:${column}`,
        ...(file.text === "" ? [] : [codeFrame(file, line, column, { colour }).trimEnd()]),
      ];
      yield `${lines.join("\n")}\n\n`;
    }
  }
  const all = failing.flatMap(({ violations }) => violations);
  const warnings = all.filter(({ severity }) => severity === "warning").length;
  const errors = all.length - warnings;
  const files = counted(reports.length, "file");
  const counts = [
    ...(errors > 0 ? [counted(errors, "violation")] : []),
    ...(warnings > 0 ? [counted(warnings, "warning")] : []),
  ].join(" and ");
  yield all.length === 0
    ? `${green(`No violations in ${files}`)}\n`
    : `${bold((errors > 0 ? red : yellow)(`${counts} in ${failing.length} of ${files}`))}\n`;
};
