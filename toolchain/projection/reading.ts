// Reads a text for the tools that work on its syntax alone, whatever a config says of it.

import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { dialectOf } from "../../compiler/syntax/dialect.js";
import { parseText, type Parsed } from "../../compiler/syntax/parse.js";

export interface Reading extends Parsed {
  /** Why there is no program. */
  readonly failure: Diagnostic | null;
}

/** A missing semicolon stops neither reading. They differ in what a line break means. */
export const read = (text: string, fileName: string): Reading => {
  const dialect = { ...dialectOf(fileName), sourceType: "module" } as const;
  const strict = parseText(text, { ...dialect, insertsSemicolons: false });
  if (strict.program !== null) return { ...strict, failure: null };
  const lenient = parseText(text, { ...dialect, insertsSemicolons: true });
  if (lenient.program !== null) return { ...lenient, failure: null };
  return { ...strict, failure: strict.diagnostics.at(-1) ?? null };
};
