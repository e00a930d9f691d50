// The front end: from a text to the checked module that every backend starts from.

import { earlyErrors } from "./analysis/early-errors.js";
import { resolveScopes } from "./analysis/resolve/resolve.js";
import { applyRules, type Rule } from "./analysis/rule.js";
import { subsetRules } from "./analysis/subset.js";
import { eraseTypeExports, eraseTypeImports } from "./analysis/type-only.js";
import { nestedTooDeeply, sourceTooLong } from "./diagnostics/catalogue/syntax.js";
import { CompileError } from "./diagnostics/compile-error.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { SourceFile } from "./diagnostics/source-file.js";
import { shortenChains } from "./lower/chains/shorten.js";
import { maxSourceLength } from "./limits.js";
import type { CheckedModule } from "./module.js";
import { describeModule } from "./modules/describe.js";
import type { LanguageOptions } from "./options.js";
import type { Program } from "./syntax/ast.js";
import { dialectOf, hasSourceExtension, type Dialect } from "./syntax/dialect.js";
import { withoutFence } from "./syntax/fence.js";
import { parseText, type Parsed } from "./syntax/parse.js";
import { expandTypeScript } from "./typescript/expand.js";
import { storeMembers } from "./typescript/members.js";

export interface Examination {
  /** Null if the text could not be read to its end. */
  readonly module: CheckedModule | null;
  readonly diagnostics: Diagnostic[];
}

const analyse = (
  file: SourceFile,
  options: LanguageOptions,
  program: Program,
  parsed: Parsed,
  rules: readonly Rule[],
): Examination => {
  const { comments, features, erased } = parsed;
  const diagnostics = [...parsed.diagnostics, ...expandTypeScript(program, parsed, options)];
  eraseTypeExports(program, erased);
  const resolution = resolveScopes(program, features.has("matching"));
  const module: CheckedModule = {
    file,
    options,
    program,
    comments,
    features,
    ambientNames: erased.ambient,
    record: describeModule(program, [...erased.exported]),
    globals: resolution.globals,
  };
  const violations = applyRules(module, rules);
  if (eraseTypeImports(module, erased)) reanalyse(module);
  return { module, diagnostics: [...diagnostics, ...resolution.diagnostics, ...violations] };
};

/** Reads a text in a dialect, and applies the early errors and the given rules to what `reshape` makes of it. */
export const examineAs = (
  file: SourceFile,
  options: LanguageOptions,
  dialect: Dialect,
  rules: readonly Rule[],
  reshape?: (program: Program) => void,
): Examination => {
  const parsed = parseText(options.stripFences ? withoutFence(file.text) : file.text, dialect);
  if (parsed.program === null) return { module: null, diagnostics: parsed.diagnostics };
  try {
    if (parsed.features.delete("long-chains")) shortenChains(parsed.program, file.text);
    reshape?.(parsed.program);
    return analyse(file, options, parsed.program, parsed, [earlyErrors, ...rules]);
  } catch (error) {
    // Chains within hundreds of chains can still make a tree that is too deep.
    if (!(error instanceof RangeError)) throw error;
    return { module: null, diagnostics: [nestedTooDeeply({ start: 0, end: 0 })] };
  }
};

/** Everything that is wrong with a text. `rules` are further ones for the same walk. */
export const examine = (
  file: SourceFile,
  options: LanguageOptions,
  rules: readonly Rule[] = [],
): Examination => {
  if (file.text.length > maxSourceLength)
    return { module: null, diagnostics: [sourceTooLong({ start: 0, end: 0 })] };
  const { sourceType, compat } = options;
  const dialect = {
    ...dialectOf(file.fileName),
    sourceType,
    insertsSemicolons: compat.includes("asi"),
    compatTypeScript: compat.includes("typescript"),
    isUnnamed: !hasSourceExtension(file.fileName),
    mayBeFunction: options.callEntry,
  };
  return examineAs(file, options, dialect, [...subsetRules(compat), ...rules]);
};

export const accept = (file: SourceFile, { module, diagnostics }: Examination): CheckedModule => {
  if (module === null || diagnostics.length > 0) throw new CompileError(file, diagnostics);
  // Only now, so that rules and fixes have seen the variables that were written.
  if (module.features.delete("members")) {
    storeMembers(module.program);
    reanalyse(module);
  }
  return module;
};

export const check = (file: SourceFile, options: LanguageOptions): CheckedModule =>
  accept(file, examine(file, options));

/** Brings a module's scopes, record and globals up to date after a transform. */
export const reanalyse = (module: CheckedModule): void => {
  module.globals = resolveScopes(module.program, module.features.has("matching")).globals;
  module.record = describeModule(module.program, module.record.typeExports);
};
