// Checks the modules that are not plain GocciaScript: a package's files, and CommonJS.

import type { Rule } from "../analysis/rule.js";
import { subsetRules } from "../analysis/subset.js";
import { accept, examineAs, reanalyse } from "../check.js";
import { needsSloppyMode } from "../diagnostics/catalogue/modules.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { SourceFile } from "../diagnostics/source-file.js";
import { renameAwait } from "../instrument/await-as-name.js";
import type { CheckedModule } from "../module.js";
import { dialectOf, type Dialect } from "../syntax/dialect.js";
import { wrapInFactory } from "./commonjs.js";
import { nameGlobalObject } from "./global-object.js";
import type { SourceModule } from "./host.js";

/** The faults that sloppy mode may forgive. */
const strictModeCodes: readonly string[] = [
  "no-with",
  "no-legacy-octal",
  "reserved-word",
  "restricted-name",
  "invalid-delete",
  "misplaced-declaration",
  "duplicate-declaration",
];

const blameSloppyMode = (diagnostic: Diagnostic, packageName: string): Diagnostic =>
  strictModeCodes.includes(diagnostic.code)
    ? needsSloppyMode(diagnostic, packageName, diagnostic.message)
    : diagnostic;

/** The author wrote neither the factory, the only declared function with no name, nor its export. */
const sparingFactory = (rule: Rule): Rule => ({
  ...rule,
  ExportDefaultDeclaration: () => {},
  FunctionDeclaration: (node, site) => {
    if (node.id !== null) rule.FunctionDeclaration?.(node, site);
  },
});

/** Throws a CompileError. */
export const checkForeign = (source: SourceModule): CheckedModule => {
  const { fileName, text, options, packageName } = source;
  const isCommonJs = source.commonJs !== undefined;
  const file = new SourceFile(fileName, text);
  const dialect: Dialect = {
    ...dialectOf(fileName),
    sourceType: isCommonJs ? "script" : "module",
    insertsSemicolons: options.compat.includes("asi"),
    compatTypeScript: options.compat.includes("typescript"),
  };
  // In a package, even `eval` fails only if it runs.
  const rules = packageName === undefined ? subsetRules(options.compat).map(sparingFactory) : [];
  const { module, diagnostics } = examineAs(file, options, dialect, rules, (program) => {
    if (isCommonJs) wrapInFactory(program);
  });
  const mayBeSloppy = isCommonJs && packageName !== undefined;
  const checked = accept(file, {
    module,
    diagnostics: mayBeSloppy
      ? diagnostics.map((fault) => blameSloppyMode(fault, packageName))
      : diagnostics,
  });
  if (isCommonJs && text.includes("await")) renameAwait(checked);
  const hasChanged = packageName !== undefined && nameGlobalObject(checked, isCommonJs);
  if (hasChanged || (isCommonJs && text.includes("await"))) reanalyse(checked);
  return checked;
};
