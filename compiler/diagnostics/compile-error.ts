import { locate, type Diagnostic, type LocatedDiagnostic } from "./diagnostic.js";
import type { SourceFile } from "./source-file.js";

/** A text that cannot be compiled. Its own fields describe the first diagnostic. */
export class CompileError extends SyntaxError {
  readonly code: string;
  readonly suggestion: string | null;
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
  /** Everything that is wrong with the text, in source order. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly #file: SourceFile;

  constructor(file: SourceFile, diagnostics: readonly Diagnostic[]) {
    const located = diagnostics
      .toSorted((left, right) => left.start - right.start)
      .map((entry) => locate(entry, file));
    const [first] = located;
    super(first.message);
    this.code = first.code;
    this.suggestion = first.suggestion;
    this.fileName = first.fileName;
    this.line = first.line;
    this.column = first.column;
    this.diagnostics = located;
    this.#file = file;
  }

  /** For code frames. A getter, so that logging the error does not print the text. */
  get file(): SourceFile {
    return this.#file;
  }
}
