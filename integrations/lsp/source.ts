// One file of a request: its text, its projection, and positions in both.

import type { LanguageServiceContext, Range, TextEdit } from "@volar/language-service";
import type typescript from "typescript";
import type { Replacement } from "../../compiler/lint/fixes/editor.js";
import type { Span } from "../../compiler/syntax/ast.js";
import type { Copy } from "../../toolchain/projection/code.js";
import type { Projection } from "../../toolchain/projection/projection.js";
import type { SourceCode } from "./language.js";
import { uriOf } from "./paths.js";

type Document = ReturnType<LanguageServiceContext["documents"]["get"]>;

export class Source {
  readonly path: string;
  readonly document: Document;
  /** Absent for a file that TypeScript reads as it is. */
  readonly projection: Projection | undefined;

  /** Null if there is no such file. */
  static at(context: LanguageServiceContext, path: string): Source | null {
    const script = context.language.scripts.get(uriOf(path));
    if (script === undefined) return null;
    const document = context.documents.get(script.id, script.languageId, script.snapshot);
    return new Source(
      path,
      document,
      (script.generated?.root as SourceCode | undefined)?.projection,
    );
  }

  constructor(path: string, document: Document, projection: Projection | undefined) {
    this.path = path;
    this.document = document;
    this.projection = projection;
  }

  get text(): string {
    return this.document.getText();
  }

  get copies(): readonly Copy[] {
    return this.projection?.copies ?? [{ start: 0, end: this.text.length, generatedStart: 0 }];
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.document.offsetAt(start), end: this.document.offsetAt(end) };
  }

  editOf(replacement: Replacement): TextEdit {
    return { range: this.rangeOf(replacement), newText: replacement.text };
  }

  /** The copies that hold all of a span of the source, each with the span's place in the projection. */
  copiesOf({ start, end }: Span): { piece: Copy; offset: number }[] {
    return this.copies
      .filter((piece) => piece.start <= start && end <= piece.end)
      .map((piece) => ({ piece, offset: piece.generatedStart + start - piece.start }));
  }

  /** Null unless a span of the projection is the source's own text. */
  originOf({ start, length }: typescript.TextSpan): (Span & { piece: Copy }) | null {
    const piece = this.copies.find(
      (copy) =>
        copy.generatedStart <= start &&
        start + length <= copy.generatedStart + copy.end - copy.start,
    );
    if (piece === undefined) return null;
    const offset = piece.start + start - piece.generatedStart;
    return { start: offset, end: offset + length, piece };
  }
}
