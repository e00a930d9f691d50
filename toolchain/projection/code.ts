// Text that is made of a source's own pieces and of new text, and remembers which is which.

import type { Span } from "../../compiler/syntax/ast.js";

/** How to write a new name where one word is both a key and a variable. */
export interface Shorthand extends Span {
  readonly prefix: string;
  readonly suffix: string;
}

interface Copied extends Span {
  readonly shorthand?: Shorthand;
}

/** `coverage` marks the test that a `match` misses nothing. */
export type AnchorKind = "expression" | "coverage";

interface Anchored extends Span {
  readonly kind: AnchorKind;
  readonly code: Code;
}

/** A string is new text, and a span is the source's. */
export type Code = string | Copied | Anchored | readonly Code[];

/** A piece of the source, and where it went. */
export interface Copy extends Copied {
  readonly generatedStart: number;
}

/** New text that stands for a piece of the source. */
export interface Anchor extends Span {
  readonly kind: AnchorKind;
  readonly generated: Span;
}

export interface MappedText {
  readonly text: string;
  /** In the order of `text`. */
  readonly copies: readonly Copy[];
  readonly anchors: readonly Anchor[];
}

export const copy = ({ start, end }: Span, shorthand?: Shorthand): Code => ({
  start,
  end,
  shorthand,
});

export const anchor = (
  { start, end }: Span,
  code: Code,
  kind: AnchorKind = "expression",
): Code => ({
  start,
  end,
  kind,
  code,
});

export const standIn = (span: Span, code: Code): Code => anchor(span, ["(", code, ")"]);

export const joined = (parts: readonly Code[], separator: string): Code =>
  parts.map((part, index) => (index === 0 ? part : [separator, part]));

export const assemble = (source: string, whole: Code): MappedText => {
  let text = "";
  const copies: Copy[] = [];
  const anchors: Anchor[] = [];
  const add = (code: Code): void => {
    if (typeof code === "string") text += code;
    else if (!("start" in code)) code.forEach(add);
    else if ("code" in code) {
      const { start, end, kind } = code;
      const before = text.length;
      add(code.code);
      anchors.push({ start, end, kind, generated: { start: before, end: text.length } });
    } else if (code.end > code.start) {
      copies.push({ ...code, generatedStart: text.length });
      text += source.slice(code.start, code.end);
    }
  };
  add(whole);
  return { text, copies, anchors };
};

/** TypeScript reports some errors with an expression's parentheses, and some without. */
const anchorAt = (mapped: MappedText, { start, end }: Span): Anchor | undefined => {
  const isInParentheses = mapped.text[start - 1] === "(" && mapped.text[end] === ")";
  const outer = isInParentheses ? anchorAt(mapped, { start: start - 1, end: end + 1 }) : undefined;
  return (
    outer ??
    mapped.anchors.find(({ generated }) => generated.start === start && generated.end === end)
  );
};

/** Null for a span that starts in new text which stands for nothing in the source. */
export const sourceSpanOf = (mapped: MappedText, generated: Span): Span | null => {
  const { copies, anchors } = mapped;
  const holds = ({ generatedStart, start, end }: Copy, offset: number): boolean =>
    offset >= generatedStart && offset < generatedStart + end - start;
  const first = copies.find((piece) => holds(piece, generated.start));
  const last = copies.find((piece) => holds(piece, generated.end - 1));
  const opened = anchors.filter((other) => other.generated.start === generated.start);
  const closed = anchors.filter((other) => other.generated.end === generated.end);
  const exact = anchorAt(mapped, generated);
  if (exact !== undefined) return { start: exact.start, end: exact.end };

  const start = first ? first.start + generated.start - first.generatedStart : opened[0]?.start;
  if (start === undefined) return null;
  const end = last ? last.start + generated.end - last.generatedStart : closed[0]?.end;
  if (generated.end === generated.start) return { start, end: start };
  return { start, end: end !== undefined && end >= start ? end : (first ?? opened[0]).end };
};
