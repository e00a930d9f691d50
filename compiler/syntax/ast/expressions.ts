import type { Binding } from "../../analysis/scope.js";
import type { Annotated, BaseNode } from "./base.js";
import type { ClassExpression } from "./classes.js";
import type { ArrowFunctionExpression, FunctionExpression, ObjectMethod } from "./functions.js";
import type { JSXElement, JSXFragment } from "./jsx.js";
import type { IsExpression, MatchExpression } from "./matching.js";
import type { AssignmentTarget } from "./targets.js";

export type Expression =
  | Identifier
  | Literal
  | TemplateLiteral
  | TaggedTemplateExpression
  | ThisExpression
  | MetaProperty
  | ArrayExpression
  | ObjectExpression
  | FunctionExpression
  | ArrowFunctionExpression
  | ClassExpression
  | MemberExpression
  | OptionalMemberExpression
  | CallExpression
  | OptionalCallExpression
  | NewExpression
  | ImportExpression
  | UnaryExpression
  | UpdateExpression
  | BinaryExpression
  | LogicalExpression
  | AssignmentExpression
  | ConditionalExpression
  | SequenceExpression
  | AwaitExpression
  | YieldExpression
  | MatchExpression
  | IsExpression
  | JSXElement
  | JSXFragment
  | RuntimeHelper;

export interface Identifier extends BaseNode, Annotated {
  type: "Identifier";
  name: string;
  /** Null for a global, and for a name that is no variable (a key, a label). */
  binding: Binding | null;
  /** Whether this read or write can meet the binding's temporal dead zone. */
  mayBeUninitialised: boolean;
}

export interface PrivateName extends BaseNode {
  type: "PrivateName";
  /** Its name has no `#`. */
  id: Identifier;
  /** Named `#name`, in the scope of the class that declares it. */
  binding: Binding | null;
}

export interface ThisExpression extends BaseNode {
  type: "ThisExpression";
  /** Named `this`, in the nearest scope that is a frame and no arrow. */
  binding: Binding | null;
}

export interface Super extends BaseNode {
  type: "Super";
  /**
   * Named `super`. The same scope always has `this`, and for `super(...)` also
   * `new.target`, each marked as captured if an arrow stands between.
   */
  binding: Binding | null;
}

/** `new.target` or `import.meta`. */
export interface MetaProperty extends BaseNode {
  type: "MetaProperty";
  meta: Identifier;
  property: Identifier;
  /** Named `new.target`; null for `import.meta`. */
  binding: Binding | null;
}

/**
 * An export of `goccia/runtime`. Only transforms make this node, so no program
 * can name, shadow or replace a helper.
 */
export interface RuntimeHelper extends BaseNode {
  type: "RuntimeHelper";
  name: string;
}

export type Literal =
  StringLiteral | NumericLiteral | BigIntLiteral | BooleanLiteral | NullLiteral | RegExpLiteral;

export interface StringLiteral extends BaseNode {
  type: "StringLiteral";
  value: string;
}

export interface NumericLiteral extends BaseNode {
  type: "NumericLiteral";
  value: number;
}

export interface BigIntLiteral extends BaseNode {
  type: "BigIntLiteral";
  /** Text that `BigInt` reads: no separators and no `n`. */
  value: string;
}

export interface BooleanLiteral extends BaseNode {
  type: "BooleanLiteral";
  value: boolean;
}

export interface NullLiteral extends BaseNode {
  type: "NullLiteral";
}

export interface RegExpLiteral extends BaseNode {
  type: "RegExpLiteral";
  pattern: string;
  flags: string;
}

export interface TemplateLiteral extends BaseNode {
  type: "TemplateLiteral";
  quasis: TemplateElement[];
  expressions: Expression[];
}

export interface TemplateElement extends BaseNode {
  type: "TemplateElement";
  /** `cooked` is null for a bad escape, which only a tagged template may have. */
  value: { raw: string; cooked: string | null };
  tail: boolean;
}

export interface TaggedTemplateExpression extends BaseNode {
  type: "TaggedTemplateExpression";
  tag: Expression;
  quasi: TemplateLiteral;
}

export interface SpreadElement extends BaseNode {
  type: "SpreadElement";
  argument: Expression;
}

export type Argument = Expression | SpreadElement;

export interface ArrayExpression extends BaseNode {
  type: "ArrayExpression";
  elements: (Argument | null)[];
}

export interface ObjectExpression extends BaseNode {
  type: "ObjectExpression";
  properties: (ObjectProperty | ObjectMethod | SpreadElement)[];
}

/** A shorthand's `key` and `value` are two nodes with one span. */
export interface ObjectProperty<Value = Expression> extends BaseNode {
  type: "ObjectProperty";
  key: Expression;
  value: Value;
  computed: boolean;
  shorthand: boolean;
}

export interface MemberExpression extends BaseNode {
  type: "MemberExpression";
  object: Expression | Super;
  property: Expression | PrivateName;
  computed: boolean;
}

/** Every link of a chain from its first `?.` on; `optional` marks a `?.` itself. */
export interface OptionalMemberExpression extends BaseNode {
  type: "OptionalMemberExpression";
  object: Expression;
  property: Expression | PrivateName;
  computed: boolean;
  optional: boolean;
}

export interface CallExpression extends BaseNode {
  type: "CallExpression";
  callee: Expression | Super;
  arguments: Argument[];
}

export interface OptionalCallExpression extends BaseNode {
  type: "OptionalCallExpression";
  callee: Expression;
  arguments: Argument[];
  optional: boolean;
}

export interface NewExpression extends BaseNode {
  type: "NewExpression";
  callee: Expression;
  arguments: Argument[];
}

export interface ImportExpression extends BaseNode {
  type: "ImportExpression";
  phase?: "defer" | "source";
  source: Expression;
  options: Expression | null;
}

export type UnaryOperator = "-" | "+" | "!" | "~" | "typeof" | "void" | "delete";

export interface UnaryExpression extends BaseNode {
  type: "UnaryExpression";
  operator: UnaryOperator;
  argument: Expression;
  prefix: true;
}

export interface UpdateExpression extends BaseNode {
  type: "UpdateExpression";
  operator: "++" | "--";
  argument: Identifier | MemberExpression;
  prefix: boolean;
}

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**";
type Bitwise = "&" | "|" | "^" | "<<" | ">>" | ">>>";
type Equality = "===" | "!==" | "==" | "!=";
export type RelationalOperator = "<" | "<=" | ">" | ">=";
export type BinaryOperator =
  Arithmetic | Bitwise | Equality | RelationalOperator | "in" | "instanceof";
export type LogicalOperator = "&&" | "||" | "??";
export type AssignmentOperator = "=" | `${Arithmetic | Bitwise | LogicalOperator}=`;

export interface BinaryExpression extends BaseNode {
  type: "BinaryExpression";
  operator: BinaryOperator;
  left: Expression | PrivateName;
  right: Expression;
}

export interface LogicalExpression extends BaseNode {
  type: "LogicalExpression";
  operator: LogicalOperator;
  left: Expression;
  right: Expression;
}

export interface AssignmentExpression extends BaseNode {
  type: "AssignmentExpression";
  operator: AssignmentOperator;
  left: AssignmentTarget;
  right: Expression;
}

export interface ConditionalExpression extends BaseNode {
  type: "ConditionalExpression";
  test: Expression;
  consequent: Expression;
  alternate: Expression;
}

export interface SequenceExpression extends BaseNode {
  type: "SequenceExpression";
  expressions: Expression[];
}

export interface AwaitExpression extends BaseNode {
  type: "AwaitExpression";
  argument: Expression;
}

export interface YieldExpression extends BaseNode {
  type: "YieldExpression";
  argument: Expression | null;
  delegate: boolean;
}
