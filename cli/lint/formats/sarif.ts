// https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/sarif-v2.1.0-errata01-os-complete.html
// https://docs.github.com/code-security/code-scanning/integrating-with-code-scanning/sarif-support-for-code-scanning

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { adjustableRules } from "../../../compiler/lint/levels.js";
import { version } from "../../../project/installation/version.js";
import type { Violation } from "../../../toolchain/lint/linter.js";
import type { Format } from "./format.js";
import { pathInRepository, repositoryRoot } from "./repository.js";

const sourceRoot = "%SRCROOT%";

const locationOf = (fileName: string, root: string): object => {
  const path = pathInRepository(fileName, root);
  return isAbsolute(path)
    ? { uri: pathToFileURL(path).href }
    : { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: sourceRoot };
};

/** In a message every brace is doubled (section 3.11.5), and `[text](target)` would be a link. */
const plainText = (text: string): string =>
  text.replace(/[{}]/g, "$&$&").replace(/\[([^\]]*)\]\(/g, "\\[$1\\](");

const resultOf = (violation: Violation, codes: readonly string[], root: string): object => {
  const { fileName, line, column, endLine, endColumn, code, message, suggestion } = violation;
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: violation.severity ?? "error",
    message: { text: plainText(suggestion === null ? message : `${message}. ${suggestion}`) },
    locations: [{ physicalLocation: { artifactLocation: locationOf(fileName, root), region } }],
  };
};

const descriptionOf = (code: string): string => {
  if (/^TS\d+$/.test(code)) return `TypeScript's checker finds its error ${code} in the program.`;
  if (code === "unreadable-file") return "The file cannot be read as text, so it is not checked.";
  const fault = code.replace(/^no-/, "").replaceAll("-", " ");
  return (
    adjustableRules.get(code) ??
    `The source is not a valid program, and is refused before any of it runs: ${fault}.`
  );
};

const ruleOf = (code: string): object => ({
  id: code,
  shortDescription: { text: code.replaceAll("-", " ") },
  fullDescription: { text: descriptionOf(code) },
  help: { text: `See '${code}' in docs/errors.md of the goccia package.` },
  defaultConfiguration: { level: "error" },
});

export const format: Format = (reports) => {
  const violations = reports.flatMap((report) => report.violations);
  const codes = [...new Set(violations.map(({ code }) => code))].sort();
  const root = repositoryRoot(reports[0]?.file.fileName);
  const run = {
    tool: { driver: { name: "goccia", version, rules: codes.map(ruleOf) } },
    originalUriBaseIds: { [sourceRoot]: { uri: pathToFileURL(`${root}/`).href } },
    columnKind: "utf16CodeUnits",
    results: violations.map((violation) => resultOf(violation, codes, root)),
  };
  const schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return [`${JSON.stringify({ $schema: schema, version: "2.1.0", runs: [run] }, null, 2)}\n`];
};
