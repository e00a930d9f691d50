// https://docs.github.com/actions/reference/workflow-commands-for-github-actions#setting-an-error-message

import type { Violation } from "../../../toolchain/lint/linter.js";
import { printable } from "../../colour.js";
import type { Format } from "./format.js";
import { pathInRepository, repositoryRoot } from "./repository.js";

const escapeMessage = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

const annotation = (file: string, violation: Violation): string => {
  const { line, column, endLine, endColumn, code, message, suggestion, severity } = violation;
  // GitHub takes columns only within a line.
  const end = line === endLine ? { col: column, endLine, endColumn } : { endLine };
  const properties = Object.entries({ file, line, ...end, title: code })
    .map(([name, value]) => `${name}=${escapeProperty(`${value}`)}`)
    .join(",");
  const text = suggestion === null ? message : `${message}\n${suggestion}`;
  return `::${severity ?? "error"} ${properties}::${escapeMessage(text)}\n`;
};

/** The runner takes `::` at the start of a line for a command, and `##[` anywhere in one. */
const listed = (file: string, { line, column, code, message, severity }: Violation): string => {
  const text = `${severity ?? "error"}[${code}] ${file}:${line}:${column} ${message}`;
  const oneLine = printable(text.replace(/[\r\n]/g, encodeURIComponent));
  return `${oneLine.replaceAll("##[", "#%23[")}\n`;
};

/** GitHub shows ten annotations of each kind for a step, so the log gets the whole list too. */
export const format: Format = function* (reports) {
  const root = repositoryRoot(reports[0]?.file.fileName);
  for (const write of [annotation, listed]) {
    for (const { file, violations } of reports) {
      if (violations.length === 0) continue;
      const path = pathInRepository(file.fileName, root);
      for (const violation of violations) yield write(path, violation);
    }
  }
};
