// https://tc39.es/proposal-pattern-matching/
//
// A name that a pattern binds lives in the nearest scope around the pattern, but
// is not among that scope's `names`: only the code that the pattern governs sees
// it. The alternatives of an `or` share one binding for each name.

import type { BaseNode } from "./base.js";
import type { Expression, Identifier, RelationalOperator } from "./expressions.js";

export interface MatchExpression extends BaseNode {
  type: "MatchExpression";
  subject: Expression;
  clauses: MatchClause[];
  /** The `default` clause's value, wherever it was written. It is tried last. */
  fallback: Expression | null;
}

export interface MatchClause extends BaseNode {
  type: "MatchClause";
  pattern: MatchPattern;
  body: Expression;
}

export interface IsExpression extends BaseNode {
  type: "IsExpression";
  subject: Expression;
  pattern: MatchPattern;
}

export type MatchPattern =
  | WildcardMatchPattern
  | ValueMatchPattern
  | BindingMatchPattern
  | RelationalMatchPattern
  | GuardMatchPattern
  | AndMatchPattern
  | OrMatchPattern
  | NotMatchPattern
  | ObjectMatchPattern
  | ArrayMatchPattern
  | ExtractorMatchPattern;

/** `_` */
export interface WildcardMatchPattern extends BaseNode {
  type: "WildcardMatchPattern";
}

/** A literal, a name or a member chain. */
export interface ValueMatchPattern extends BaseNode {
  type: "ValueMatchPattern";
  value: Expression;
}

/** `const name`. `P as name` is read as `P and let name`. */
export interface BindingMatchPattern extends BaseNode {
  type: "BindingMatchPattern";
  kind: "const" | "let";
  id: Identifier;
}

/** `>= 10` */
export interface RelationalMatchPattern extends BaseNode {
  type: "RelationalMatchPattern";
  operator: RelationalOperator;
  value: Expression;
}

/** `if (test)`. `P if (test)` is read as `P and if (test)`. */
export interface GuardMatchPattern extends BaseNode {
  type: "GuardMatchPattern";
  test: Expression;
}

export interface AndMatchPattern extends BaseNode {
  type: "AndMatchPattern";
  patterns: MatchPattern[];
}

export interface OrMatchPattern extends BaseNode {
  type: "OrMatchPattern";
  patterns: MatchPattern[];
}

export interface NotMatchPattern extends BaseNode {
  type: "NotMatchPattern";
  pattern: MatchPattern;
}

export interface ObjectMatchPattern extends BaseNode {
  type: "ObjectMatchPattern";
  properties: MatchProperty[];
  rest: MatchPattern | null;
}

/** The shorthand `{ name }` is read as `{ name: name }`. */
export interface MatchProperty extends BaseNode {
  type: "MatchProperty";
  key: Expression;
  computed: boolean;
  pattern: MatchPattern;
}

export interface ArrayMatchPattern extends BaseNode {
  type: "ArrayMatchPattern";
  /** Null for a hole. */
  elements: (MatchPattern | null)[];
  rest: MatchPattern | null;
}

/** `Matcher(first, ...rest)` */
export interface ExtractorMatchPattern extends BaseNode {
  type: "ExtractorMatchPattern";
  matcher: Expression;
  elements: (MatchPattern | null)[];
  rest: MatchPattern | null;
}
