// https://docs.github.com/actions/reference/workflow-commands-for-github-actions#setting-an-error-message

import { resolve } from "node:path";
import type { LocatedDiagnostic } from "../../../compiler/diagnostics/diagnostic.js";
import { displayPath } from "../../../project/files/paths.js";
import type { Format } from "./format.js";

const escapeMessage = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

const annotation = (violation: LocatedDiagnostic): string => {
  const { fileName, line, column, endLine, endColumn, code, message, suggestion } = violation;
  // GitHub looks for the file from the top of the repository, and takes columns only within a line.
  const file = displayPath(resolve(fileName), process.env.GITHUB_WORKSPACE || process.cwd());
  const end = line === endLine ? { col: column, endLine, endColumn } : { endLine };
  const properties = Object.entries({ file, line, ...end, title: code })
    .map(([name, value]) => `${name}=${escapeProperty(`${value}`)}`)
    .join(",");
  return `::error ${properties}::${escapeMessage(suggestion === null ? message : `${message}\n${suggestion}`)}\n`;
};

export const format: Format = (reports) =>
  reports.flatMap(({ violations }) => violations.map(annotation));
