// Makes nodes for transforms. Each takes the span at which an error in it is reported.

import type * as Ast from "./ast.js";
import type { Argument, Expression, Span, Statement } from "./ast.js";

const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const identifier = (at: Span, name: string): Ast.Identifier => ({
  type: "Identifier",
  ...spanOf(at),
  name,
  binding: null,
  mayBeUninitialised: false,
});

export const privateName = (at: Span, name: string): Ast.PrivateName => ({
  type: "PrivateName",
  ...spanOf(at),
  id: identifier(at, name),
  binding: null,
});

export const thisExpression = (at: Span): Ast.ThisExpression => ({
  type: "ThisExpression",
  ...spanOf(at),
  binding: null,
});

export const literal = (at: Span, value: string | number | boolean | null): Ast.Literal => {
  if (value === null) return { type: "NullLiteral", ...spanOf(at) };
  if (typeof value === "string") return { type: "StringLiteral", ...spanOf(at), value };
  if (typeof value === "number") return { type: "NumericLiteral", ...spanOf(at), value };
  return { type: "BooleanLiteral", ...spanOf(at), value };
};

export const unary = (
  at: Span,
  operator: Ast.UnaryOperator,
  argument: Expression,
): Ast.UnaryExpression => ({
  type: "UnaryExpression",
  ...spanOf(at),
  operator,
  argument,
  prefix: true,
});

/** `undefined` is a name that a program can shadow. */
export const undefinedValue = (at: Span): Expression => unary(at, "void", literal(at, 0));

export const binary = (
  at: Span,
  operator: Ast.BinaryOperator,
  left: Expression | Ast.PrivateName,
  right: Expression,
): Ast.BinaryExpression => ({ type: "BinaryExpression", ...spanOf(at), operator, left, right });

/** The most operands that are joined from the left: later passes recurse into the tree. */
const longestRun = 16;

/** Joins one or more operands. */
export const logical = (
  at: Span,
  operator: Ast.LogicalOperator,
  operands: readonly Expression[],
): Expression => {
  const middle = operands.length >> 1;
  const parts =
    operands.length <= longestRun
      ? operands
      : [operands.slice(0, middle), operands.slice(middle)].map((half) =>
          logical(at, operator, half),
        );
  return parts.reduce((left, right) => ({
    type: "LogicalExpression",
    ...spanOf(at),
    operator,
    left,
    right,
  }));
};

export const conditional = (
  at: Span,
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): Expression => ({ type: "ConditionalExpression", ...spanOf(at), test, consequent, alternate });

export const sequence = (at: Span, expressions: Expression[]): Expression =>
  expressions.length === 1
    ? expressions[0]
    : { type: "SequenceExpression", ...spanOf(at), expressions };

export const assignment = (
  at: Span,
  left: Ast.AssignmentTarget,
  right: Expression,
): Ast.AssignmentExpression => ({
  type: "AssignmentExpression",
  ...spanOf(at),
  operator: "=",
  left,
  right,
});

/** `object.name`, `object.#name` or `object[key]`. */
export const member = (
  at: Span,
  object: Expression,
  key: string | Expression | Ast.PrivateName,
): Ast.MemberExpression => ({
  type: "MemberExpression",
  ...spanOf(at),
  object,
  property: typeof key === "string" ? identifier(at, key) : key,
  computed: typeof key !== "string" && key.type !== "PrivateName",
});

export const call = (
  at: Span,
  callee: Expression | Ast.Super,
  values: Argument[],
): Ast.CallExpression => ({
  type: "CallExpression",
  ...spanOf(at),
  callee,
  arguments: values,
});

export const helper = (at: Span, name: string): Ast.RuntimeHelper => ({
  type: "RuntimeHelper",
  ...spanOf(at),
  name,
});

export const callHelper = (at: Span, name: string, ...values: Argument[]): Ast.CallExpression =>
  call(at, helper(at, name), values);

export const array = (at: Span, elements: Argument[]): Ast.ArrayExpression => ({
  type: "ArrayExpression",
  ...spanOf(at),
  elements,
});

export const object = (
  at: Span,
  properties: Ast.ObjectExpression["properties"],
): Ast.ObjectExpression => ({ type: "ObjectExpression", ...spanOf(at), properties });

/** Always an own property: only a computed `__proto__` leaves the prototype alone. */
export const property = (
  at: Span,
  key: string | Expression,
  value: Expression,
): Ast.ObjectProperty => ({
  type: "ObjectProperty",
  ...spanOf(at),
  key: typeof key === "string" ? literal(at, key) : key,
  value,
  computed: typeof key !== "string" || key === "__proto__",
  shorthand: false,
});

export const arrow = (
  at: Span,
  parameters: readonly string[],
  body: Expression | Ast.BlockStatement,
): Ast.ArrowFunctionExpression => ({
  type: "ArrowFunctionExpression",
  ...spanOf(at),
  params: parameters.map((name) => identifier(at, name)),
  body,
  async: false,
  generator: false,
  scope: null,
});

export const expressionStatement = (expression: Expression): Ast.ExpressionStatement => ({
  type: "ExpressionStatement",
  ...spanOf(expression),
  expression,
});

export const block = (at: Span, body: Statement[]): Ast.BlockStatement => ({
  type: "BlockStatement",
  ...spanOf(at),
  body,
  scope: null,
});

export const declarator = (
  at: Span,
  target: string | Ast.AssignmentTarget,
  init: Expression | null,
): Ast.VariableDeclarator => ({
  type: "VariableDeclarator",
  ...spanOf(at),
  id: typeof target === "string" ? identifier(at, target) : target,
  init,
});

export const declaration = (
  at: Span,
  kind: Ast.VariableDeclaration["kind"],
  declarations: Ast.VariableDeclarator[],
): Ast.VariableDeclaration => ({ type: "VariableDeclaration", ...spanOf(at), kind, declarations });

/** A declaration of one name or pattern. */
export const variable = (
  at: Span,
  kind: Ast.VariableDeclaration["kind"],
  target: string | Ast.AssignmentTarget,
  init: Expression | null,
): Ast.VariableDeclaration => declaration(at, kind, [declarator(at, target, init)]);

export const returnStatement = (argument: Expression): Ast.ReturnStatement => ({
  type: "ReturnStatement",
  ...spanOf(argument),
  argument,
});

export const ifStatement = (
  at: Span,
  test: Expression,
  consequent: Statement,
  alternate: Statement | null = null,
): Ast.IfStatement => ({ type: "IfStatement", ...spanOf(at), test, consequent, alternate });

export const tryStatement = (
  at: Span,
  body: Statement[],
  caught: { readonly name: string; readonly body: Statement[] },
  finalizer: Statement[] | null = null,
): Ast.TryStatement => ({
  type: "TryStatement",
  ...spanOf(at),
  block: block(at, body),
  handler: {
    type: "CatchClause",
    ...spanOf(at),
    param: identifier(at, caught.name),
    pattern: null,
    body: block(at, caught.body),
    scope: null,
  },
  finalizer: finalizer && block(at, finalizer),
});

/** `export { local as exported }` for each pair. */
export const exportNames = (
  at: Span,
  names: readonly (readonly [local: string, exported: string])[],
): Ast.ExportNamedDeclaration => ({
  type: "ExportNamedDeclaration",
  ...spanOf(at),
  declaration: null,
  specifiers: names.map(([local, exported]) => ({
    type: "ExportSpecifier",
    ...spanOf(at),
    local: identifier(at, local),
    exported: identifier(at, exported),
  })),
  source: null,
  attributes: [],
});

/** Marks a node with the text that messages such as "x is not a function" should show for it. */
export const writtenAs = <Made extends Expression>(text: string, node: Made): Made =>
  Object.assign(node, { writtenAs: text });
