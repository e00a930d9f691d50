/** Offsets into the source text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A node that a transform makes takes the span of the node that it stands for. */
export interface BaseNode extends Span {
  /** Present only on an expression that was written in parentheses. */
  extra?: { parenthesized: true; parenStart: number };
}

/** The kinds of value that `--strict-types` tells apart. */
export type EnforcedType = "number" | "string" | "boolean" | "bigint" | "symbol" | "object";

/** What is left of a TypeScript annotation once the parser has erased it. */
export interface Annotated {
  /** The annotation's source text, without the colon. */
  declaredType?: string;
  /** The kind of all its values. Null if they may be of any. */
  declaredKind?: EnforcedType | null;
  /** Set for `name?: Type`. */
  optional?: boolean;
  /** Set for a parameter with a modifier such as `private`. */
  isProperty?: true;
}

export interface Comment extends Span {
  type: "CommentLine" | "CommentBlock";
  value: string;
}
