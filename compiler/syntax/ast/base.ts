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

/** What is left of a TypeScript annotation once the parser has erased it. */
export interface Annotated {
  /** The annotation's source text, without the colon. */
  declaredType?: string;
  /** Set for `name?: Type`. */
  optional?: boolean;
}

export interface Comment extends Span {
  type: "CommentLine" | "CommentBlock";
  value: string;
}
