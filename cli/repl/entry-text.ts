// Decides, with the real parser, whether typed text is an entry yet and how to read it.

import { examine } from "../../compiler/check.js";
import { misplacedDecorator, unterminated } from "../../compiler/diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import type { LanguageOptions } from "../../compiler/options.js";

const diagnosticsOf = (text: string, options: LanguageOptions): readonly Diagnostic[] =>
  examine(new SourceFile("<repl>", text), options).diagnostics;

/** Whether more lines could mend the text. A string or a regular expression ends with its line. */
export const isUnfinished = (text: string, options: LanguageOptions): boolean =>
  diagnosticsOf(text, options).some(({ code, start, end }) =>
    code === unterminated.code
      ? !/^(?:["']|\/[^*])/.test(text.slice(start))
      : (code === misplacedDecorator.code ? end : start) >= text.trimEnd().length,
  );

/** `{ a: 1 }` is more likely an object than a block. */
export const asEntry = (text: string, options: LanguageOptions): string => {
  if (!/^\s*\{/.test(text) || !/\}\s*$/.test(text)) return text;
  const wrapped = `(${text})`;
  return diagnosticsOf(wrapped, options).length === 0 ? wrapped : text;
};
