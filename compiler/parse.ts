import { accept, examineAs } from "./check.js";
import { SourceFile } from "./diagnostics/source-file.js";
import { defaultLanguageOptions } from "./options.js";
import { dialectOf } from "./syntax/dialect.js";

export interface ParseOptions {
  /** Its extension picks the dialect. Without one, the source is read as `.tsx`. */
  readonly fileName?: string;
  readonly sourceType?: "module" | "script";
  /** False rejects TypeScript, enums included. */
  readonly types?: boolean;
  readonly jsx?: boolean;
}

/** As in Babel, lines count from 1 and columns from 0. */
interface Point {
  readonly line: number;
  readonly column: number;
}

/** A node in Babel's shape. It is plain data, so `JSON.stringify` takes it. */
export interface SyntaxNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly loc: { readonly start: Point; readonly end: Point };
  readonly [field: string]: unknown;
}

export interface ParsedFile extends SyntaxNode {
  readonly type: "File";
  readonly program: SyntaxNode & { readonly body: readonly SyntaxNode[] };
  readonly comments: readonly SyntaxNode[];
}

/** What analysis keeps on the tree. It is no part of the public shape. */
const internalFields: ReadonlySet<string> = new Set([
  "scope",
  "binding",
  "mayBeUninitialised",
  "textStart",
  "declaredKind",
]);

const publish = (value: unknown, file: SourceFile): unknown => {
  if (Array.isArray(value)) return value.map((item) => publish(item, file));
  if (typeof value !== "object" || value === null || !("type" in value)) return value;
  const pointAt = (offset: number): Point => {
    const { line, column } = file.positionAt(offset);
    return { line, column: column - 1 };
  };
  const { start, end } = value as SyntaxNode;
  const fields = Object.entries(value)
    .filter(([name]) => !internalFields.has(name))
    .map(([name, field]) => [name, publish(field, file)]);
  return { ...Object.fromEntries(fields), loc: { start: pointAt(start), end: pointAt(end) } };
};

/**
 * Reads strict-mode ECMAScript with Goccia's additions, and erases its types. It throws a
 * CompileError for a syntax error or an early error; `lint` knows the excluded forms.
 */
export const parse = (source: string, options: ParseOptions = {}): ParsedFile => {
  if (typeof source !== "string") throw new TypeError("The source must be a string");
  const file = new SourceFile(options.fileName ?? "<input>", source);
  const byName = dialectOf(file.fileName);
  const { sourceType = "module", types = byName.types, jsx = byName.jsx } = options;
  const dialect = {
    sourceType,
    types,
    jsx,
    typesFirst: types && byName.typesFirst,
    insertsSemicolons: true,
    keepsChains: true,
  };
  const { program, comments } = accept(
    file,
    examineAs(file, { ...defaultLanguageOptions, sourceType }, dialect, []),
  );
  return publish(
    { type: "File", start: 0, end: source.length, program, comments },
    file,
  ) as ParsedFile;
};
