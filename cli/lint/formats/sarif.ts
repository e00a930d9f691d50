// https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/sarif-v2.1.0-errata01-os-complete.html

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { LocatedDiagnostic } from "../../../compiler/diagnostics/diagnostic.js";
import { displayPath } from "../../../project/files/paths.js";
import { version } from "../../../project/installation/version.js";
import type { Format } from "./format.js";

const sourceRoot = "%SRCROOT%";

const locationOf = (fileName: string): object => {
  const path = displayPath(fileName);
  return isAbsolute(path)
    ? { uri: pathToFileURL(path).href }
    : { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: sourceRoot };
};

/** In a message every brace is doubled (section 3.11.5), and `[text](target)` would be a link. */
const plainText = (text: string): string =>
  text.replace(/[{}]/g, "$&$&").replace(/\[([^\]]*)\]\(/g, "\\[$1\\](");

const resultOf = (violation: LocatedDiagnostic, codes: readonly string[]): object => {
  const { fileName, line, column, endLine, endColumn, code, message, suggestion } = violation;
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: "error",
    message: { text: plainText(suggestion === null ? message : `${message}. ${suggestion}`) },
    locations: [{ physicalLocation: { artifactLocation: locationOf(fileName), region } }],
  };
};

const ruleOf = (code: string): object => ({
  id: code,
  shortDescription: { text: code.replaceAll("-", " ") },
  help: { text: `See '${code}' in docs/errors.md of the goccia package.` },
  defaultConfiguration: { level: "error" },
});

export const format: Format = (reports) => {
  const violations = reports.flatMap((report) => report.violations);
  const codes = [...new Set(violations.map(({ code }) => code))].sort();
  const run = {
    tool: { driver: { name: "goccia", version, rules: codes.map(ruleOf) } },
    originalUriBaseIds: { [sourceRoot]: { uri: pathToFileURL(`${process.cwd()}/`).href } },
    columnKind: "utf16CodeUnits",
    results: violations.map((violation) => resultOf(violation, codes)),
  };
  const schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return [`${JSON.stringify({ $schema: schema, version: "2.1.0", runs: [run] }, null, 2)}\n`];
};
