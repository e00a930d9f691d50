// Where the parts of Goccia's own syntax are written. A node's span does not tell: it leaves out
// parentheses and erased types, as in `(value as Shape)!`. So parts are found by their punctuation.

import type * as Ast from "../../compiler/syntax/ast.js";
import type { Span } from "../../compiler/syntax/ast.js";

/** A clause or the `default`, up to the end of its value. */
export interface Arm extends Span {
  readonly pattern: Ast.MatchPattern | null;
  readonly value: Ast.Expression;
  readonly valueSpan: Span;
}

export interface MatchLayout {
  readonly subject: Span;
  /** The offset of the `{`. */
  readonly brace: number;
  /** In the order of the source. */
  readonly arms: readonly Arm[];
}

export const blank = (text: string): string => text.replace(/[^\r\n\u2028\u2029]/g, " ");

export class Layout {
  readonly text: string;
  /** The text, with spaces for its comments. */
  readonly bare: string;
  readonly #comments: readonly Span[];

  constructor(text: string, comments: readonly Span[]) {
    this.text = text;
    this.#comments = comments;
    const pieces = comments.map(
      ({ start, end }, index) =>
        text.slice(comments[index - 1]?.end ?? 0, start) + blank(text.slice(start, end)),
    );
    this.bare = pieces.join("") + text.slice(comments.at(-1)?.end ?? 0);
  }

  before(token: string, offset: number): number {
    return this.bare.lastIndexOf(token, offset - token.length);
  }

  after(token: string, offset: number): number {
    return this.bare.indexOf(token, offset);
  }

  /** Without the space and comments around it, or a separator after it. */
  trimmed(start: number, end: number): Span {
    const text = this.bare.slice(start, end);
    const content = text.trimEnd().replace(/[,;]$/, "").trimEnd();
    return { start: end - text.trimStart().length, end: start + content.length };
  }

  /** The comments and line breaks of a span, apart from those in the `kept` spans. */
  trivia({ start, end }: Span, kept: readonly Span[] = []): Span[] {
    const breaks = [...this.text.slice(start, end).matchAll(/\r\n?|[\n\u2028\u2029]/g)].map(
      (found) => ({ start: start + found.index, end: start + found.index + found[0].length }),
    );
    const comments = this.#comments.filter((other) => other.start >= start && other.end <= end);
    const isOutside = (spans: readonly Span[]) => (span: Span) =>
      !spans.some((outer) => span.start >= outer.start && span.end <= outer.end);
    return [...comments, ...breaks.filter(isOutside(comments))]
      .filter(isOutside(kept))
      .sort((left, right) => left.start - right.start);
  }

  ofMatch(node: Ast.MatchExpression): MatchLayout {
    const arms: Arm[] = node.clauses.map(({ start, end, pattern, body }) => {
      const valueSpan = this.trimmed(this.after(":", pattern.end) + 1, end);
      return { start, end, pattern, value: body, valueSpan };
    });
    if (node.fallback !== null) {
      const start = this.before("default", node.fallback.start);
      const next = arms.find((arm) => arm.start > start)?.start ?? node.end - 1;
      const valueSpan = this.trimmed(this.after(":", start) + 1, next);
      arms.push({ start, end: valueSpan.end, pattern: null, value: node.fallback, valueSpan });
      arms.sort((left, right) => left.start - right.start);
    }
    const brace = this.before("{", arms[0]?.start ?? node.end);
    const subject = this.trimmed(this.after("(", node.start) + 1, this.before(")", brace));
    return { subject, brace, arms };
  }

  /** The offset of the `is` in front of a pattern. */
  keywordBefore(pattern: Ast.MatchPattern): number {
    return this.before("is", pattern.start);
  }

  subjectOf(node: Ast.IsExpression): Span {
    return this.trimmed(node.start, this.keywordBefore(node.pattern));
  }

  /** The expression that a pattern or a property holds itself. A guard's has its parentheses. */
  expressionOf(node: Ast.MatchPattern | Ast.MatchProperty): Span | null {
    switch (node.type) {
      case "ValueMatchPattern":
        return node;
      case "RelationalMatchPattern":
        return this.trimmed(node.start + node.operator.length, node.end);
      case "GuardMatchPattern":
        return { start: this.after("(", node.start), end: node.end };
      case "ExtractorMatchPattern":
        return { start: node.start, end: node.matcher.end };
      case "MatchProperty":
        return node.computed
          ? this.trimmed(node.start + 1, this.before("]", this.before(":", node.pattern.start)))
          : null;
      default:
        return null;
    }
  }
}

export type PatternPart = Ast.MatchPattern | Ast.MatchProperty;

export const partsOf = (node: PatternPart): PatternPart[] => {
  switch (node.type) {
    case "AndMatchPattern":
    case "OrMatchPattern":
      return node.patterns;
    case "NotMatchPattern":
    case "MatchProperty":
      return [node.pattern];
    case "ObjectMatchPattern":
      return [...node.properties, node.rest].filter((part) => part !== null);
    case "ArrayMatchPattern":
    case "ExtractorMatchPattern":
      return [...node.elements, node.rest].filter((part) => part !== null);
    default:
      return [];
  }
};

/** A pattern and all the patterns in it, in the order of the source. */
export const allPartsOf = (node: PatternPart): PatternPart[] => [
  node,
  ...partsOf(node).flatMap(allPartsOf),
];

export const bindingsOf = (node: PatternPart): Ast.BindingMatchPattern[] =>
  allPartsOf(node).filter((part) => part.type === "BindingMatchPattern");

/** `{ name }` or `{ const name }` */
export const isShorthand = ({ key, pattern, computed }: Ast.MatchProperty): boolean =>
  !computed && key.end === pattern.end;

/** `<Tag {name} />` */
export const isShorthandAttribute = (node: Ast.Node, text: string): node is Ast.JSXAttribute =>
  node.type === "JSXAttribute" && text[node.start] === "{";
