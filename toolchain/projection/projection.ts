// Goccia source as TypeScript, for tools that check types. Only Goccia's own syntax is rewritten.
// The result has the same types as the source, but is not meant to be run.

import { resolveScopes } from "../../compiler/analysis/resolve/resolve.js";
import { nestedTooDeeply } from "../../compiler/diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import type * as Ast from "../../compiler/syntax/ast.js";
import { forEachChild } from "../../compiler/syntax/traverse.js";
import { assemble, copy, type Copy, type MappedText } from "./code.js";
import { jsxPragma, mayNeedProjection } from "./detect.js";
import { addEnums } from "./enums.js";
import { helperDeclarations, helpers } from "./helpers.js";
import { isShorthandAttribute, Layout } from "./layout.js";
import { addMatching } from "./matching.js";
import { mend, originalOffset, type Mended } from "./mend.js";
import { read, type Reading } from "./reading.js";
import { Writer, type Owner } from "./writer.js";

export interface Projection extends MappedText {
  /** The source's syntax error. With one, the text is a guess at what is being written. */
  readonly failure: Diagnostic | null;
  /** False if some of Goccia's syntax is left in the text, because it could not be read. */
  readonly isComplete: boolean;
}

const addShorthandAttribute = (node: Ast.JSXAttribute, writer: Writer): void => {
  const { start, end, name, value } = node;
  writer.add(node, () => [
    [" ", copy(value, { start, end, prefix: "", suffix: `={${name}}` }), "={"],
    [copy(value, { start, end, prefix: `${name}={`, suffix: "}" }), "}"],
  ]);
};

/** TypeScript spells them `@jsx` and `@jsxFrag`. */
const addPragmas = (comments: readonly Ast.Comment[], writer: Writer): void => {
  for (const { start, end } of comments) {
    for (const found of writer.layout.text.slice(start, end).matchAll(jsxPragma)) {
      const at = start + found.index;
      writer.add({ start: at, end: at + found[0].length }, () => "");
    }
  }
};

const project = (text: string, { program, comments, features }: Reading): MappedText => {
  const writer = new Writer(new Layout(text, comments));
  resolveScopes(program!, features.has("matching"));
  const visit = (node: Ast.Node, owner: Owner): void => {
    if (features.has("matching")) addMatching(node, writer, owner);
    addEnums(node, writer);
    if (isShorthandAttribute(node, text)) addShorthandAttribute(node, writer);
    forEachChild(node, (child) => visit(child, "params" in node ? node : owner));
  };
  visit(program!, program!);
  addPragmas(comments, writer);
  const mapped = assemble(text, writer.writeAll());
  const usesHelpers = mapped.text.includes(`${helpers}.`);
  return usesHelpers ? { ...mapped, text: mapped.text + helperDeclarations } : mapped;
};

/** What mending has inserted is no copy of the source. */
const inOriginal = ({ text, copies, anchors }: MappedText, mended: Mended): MappedText => {
  const original = <Piece extends Ast.Span>(piece: Piece): Piece => ({
    ...piece,
    start: originalOffset(mended, piece.start),
    end: originalOffset(mended, piece.end),
  });
  const split = (whole: Copy): Copy[] => {
    const gaps = mended.insertions.filter((gap) => gap.end > whole.start && gap.start < whole.end);
    const starts = [whole.start, ...gaps.map(({ end }) => end)];
    return starts
      .map((start, index) => ({
        start,
        end: gaps[index]?.start ?? whole.end,
        generatedStart: whole.generatedStart + start - whole.start,
        shorthand: whole.shorthand && original(whole.shorthand),
      }))
      .filter(({ start, end }) => end > start);
  };
  return { text, copies: copies.flatMap(split).map(original), anchors: anchors.map(original) };
};

export const projectToTypeScript = (text: string, fileName: string): Projection => {
  const unchanged = assemble(text, copy({ start: 0, end: text.length }));
  if (!mayNeedProjection(text, fileName)) return { ...unchanged, failure: null, isComplete: true };
  const reading = read(text, fileName);
  const { failure } = reading;
  try {
    if (failure === null) return { ...project(text, reading), failure, isComplete: true };
    const mended = mend(text, reading, fileName);
    if (mended === null) return { ...unchanged, failure, isComplete: false };
    const projected = project(mended.text, mended.reading);
    // TypeScript gets over a mistake in its own syntax better than mending does.
    const best = projected.text === mended.text ? unchanged : inOriginal(projected, mended);
    return { ...best, failure, isComplete: true };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { ...unchanged, failure: nestedTooDeeply({ start: 0, end: 0 }), isComplete: false };
  }
};
