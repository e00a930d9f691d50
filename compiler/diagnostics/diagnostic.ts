import type { Span } from "../syntax/ast.js";
import type { SourceFile } from "./source-file.js";

/** Something wrong at a place in a text. */
export interface Diagnostic extends Span {
  readonly code: string;
  readonly message: string;
  readonly suggestion: string | null;
}

/** A diagnostic as users and their tools see it. */
export interface LocatedDiagnostic {
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly code: string;
  readonly message: string;
  readonly suggestion: string | null;
}

type Text<Details extends unknown[]> = string | ((...details: Details) => string | null);

interface Definition<Details extends unknown[]> {
  /** Stable: users' tools match on it. */
  readonly code: string;
  readonly message: string | ((...details: Details) => string);
  readonly suggestion?: Text<Details>;
}

export interface CatalogueEntry<Details extends unknown[]> {
  (at: Span, ...details: Details): Diagnostic;
  readonly code: string;
}

/** Defines one entry of the catalogue. */
export const diagnostic = <Details extends unknown[] = []>({
  code,
  message,
  suggestion,
}: Definition<Details>): CatalogueEntry<Details> =>
  Object.assign(
    ({ start, end }: Span, ...details: Details): Diagnostic => ({
      code,
      message: typeof message === "string" ? message : message(...details),
      suggestion: typeof suggestion === "function" ? suggestion(...details) : (suggestion ?? null),
      start,
      end,
    }),
    { code },
  );

export const locate = (
  { code, message, suggestion, start, end }: Diagnostic,
  file: SourceFile,
): LocatedDiagnostic => {
  const { line, column } = file.positionAt(start);
  const { line: endLine, column: endColumn } = file.positionAt(end);
  return { fileName: file.fileName, line, column, endLine, endColumn, code, message, suggestion };
};
