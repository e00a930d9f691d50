// `lint --fix`. Each kind of repair sees a fresh tree of what the one before it wrote, and they
// take turns until none finds anything, so a second run changes nothing.

import { examine, type Examination } from "../check.js";
import * as subset from "../diagnostics/catalogue/subset.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { SourceFile } from "../diagnostics/source-file.js";
import { forever } from "../forever.js";
import type { LanguageOptions } from "../options.js";
import { Facts, type Surroundings } from "./facts/facts.js";
import { argumentsObject } from "./fixes/arguments.js";
import { defaultModules } from "./fixes/default-modules.js";
import { Editor } from "./fixes/editor.js";
import { equality } from "./fixes/equality.js";
import type { Fixer } from "./fixes/fixer.js";
import { forLoops } from "./fixes/for-loop.js";
import { functions } from "./fixes/function.js";
import { legacyGlobals } from "./fixes/legacy-globals.js";
import { semicolons } from "./fixes/semicolons.js";
import { variables } from "./fixes/var.js";

/** Semicolons go first, so that no later edit can join two statements. */
const fixers: readonly Fixer[] = [
  semicolons,
  defaultModules,
  variables,
  argumentsObject,
  functions,
  forLoops,
  legacyGlobals,
  equality,
];

const excludedForms: ReadonlySet<string> = new Set(Object.values(subset).map(({ code }) => code));

/** A program that no engine would run has no behaviour to keep. */
const isJavaScript = ({ module, diagnostics }: Examination): boolean =>
  module !== null && diagnostics.every(({ code }) => excludedForms.has(code));

/** With `with` or `eval` in it, nothing is known of what a module's names mean. */
const hasDynamicScope = (diagnostics: readonly Diagnostic[], { tree }: Facts): boolean =>
  tree.module.globals.has("eval") ||
  diagnostics.some(({ code }) => code === subset.withStatement.code);

export const fix = (
  file: SourceFile,
  options: LanguageOptions,
  surroundings: Surroundings,
): string => {
  const active = fixers.filter(({ allowedBy }) => !options.compat.includes(allowedBy));
  let { text } = file;
  let examination = examine(file, options);
  let facts: Facts | null = null;
  if (!isJavaScript(examination)) return text;

  const apply = (fixer: Fixer): boolean => {
    const { module, diagnostics } = examination;
    if (module === null) return false;
    facts ??= new Facts(module, surroundings);
    if (fixer !== semicolons && hasDynamicScope(diagnostics, facts)) return false;
    const editor = new Editor(module);
    fixer.fix(facts, editor, diagnostics);
    const edited = editor.toString();
    if (edited === text) return false;
    // The last line of defence: edits that leave something other than a valid program are dropped.
    const next = examine(new SourceFile(file.fileName, edited), options);
    if (!isJavaScript(next)) return false;
    [text, examination, facts] = [edited, next, null];
    return true;
  };

  try {
    for (const _ of forever) if (active.filter(apply).length === 0) break;
  } catch (error) {
    // A chain of thousands of operators is too deep to analyse. What is repaired by then stands.
    if (!(error instanceof RangeError)) throw error;
  }
  return text;
};
