// Shorter ways to write the same expression.

import type {
  ArrowFunctionExpression,
  BinaryExpression,
  BinaryOperator,
  ConditionalExpression,
  Expression,
  Identifier,
  LogicalExpression,
  LogicalOperator,
  Node,
} from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { effectsOf, inSequence } from "../fold/expressions.js";
import { expressionFor, knownValue, widthOf } from "../fold/values.js";

const plainName = /^[A-Za-z$_][\w$]*$/u;

/** A constant this short is written out wherever it is used. */
const widestCopied = 4;

const opposites: Readonly<Record<string, BinaryOperator | undefined>> = {
  "===": "!==",
  "!==": "===",
  "==": "!=",
  "!=": "==",
};

export const isNegation = (node: Node): node is Node & { argument: Expression } =>
  node.type === "UnaryExpression" && node.operator === "!";

/** A test that passes where this one fails. */
export const negated = (test: Expression): Expression => {
  if (isNegation(test)) return test.argument;
  const operator = test.type === "BinaryExpression" ? opposites[test.operator] : undefined;
  return operator ? { ...(test as BinaryExpression), operator } : build.unary(test, "!", test);
};

/** For a place where only truthiness counts. */
export const asTest = (node: Expression): Expression =>
  isNegation(node) && isNegation(node.argument) ? asTest(node.argument.argument) : node;

/** `a && (b && c)` is `a && b && c`, which needs no parentheses. */
export const joined = (
  operator: LogicalOperator,
  left: Expression,
  right: Expression,
): Expression => {
  const at = { start: left.start, end: right.end };
  if (left.type === "SequenceExpression") {
    const last = joined(operator, left.expressions.at(-1) as Expression, right);
    return inSequence(at, [...left.expressions.slice(0, -1), last]);
  }
  return right.type === "LogicalExpression" && right.operator === operator
    ? build.logical(at, operator, [joined(operator, left, right.left), right.right])
    : build.logical(at, operator, [left, right]);
};

export const chosen = (
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): Expression => {
  const at = { start: test.start, end: alternate.end };
  if (test.type === "SequenceExpression") {
    const last = chosen(test.expressions.at(-1) as Expression, consequent, alternate);
    return inSequence(at, [...test.expressions.slice(0, -1), last]);
  }
  if (isNegation(test)) return chosen(test.argument, alternate, consequent);
  const [whenTrue, whenFalse] = [knownValue(consequent)?.value, knownValue(alternate)?.value];
  if (whenTrue === false && whenFalse === true) return build.unary(at, "!", test);
  return build.conditional(at, test, consequent, alternate);
};

const shortenConditional = (node: ConditionalExpression): Expression =>
  isNegation(node.test) ? chosen(node.test, node.consequent, node.alternate) : node;

const shortenBoolean = (node: Node, value: boolean): Expression =>
  build.unary(node, "!", build.literal(node, value ? 0 : 1));

const shortenName = (node: Identifier): Expression => {
  const known = knownValue(node);
  if (known === null) return node;
  const { value } = known;
  if (node.binding === null) return Number.isNaN(value) ? node : expressionFor(node, value);
  const isOnlyUse = node.binding.references.length === 1 && !node.binding.exported;
  if (!isOnlyUse && widthOf(value) > widestCopied) return node;
  return typeof value === "boolean" ? shortenBoolean(node, value) : expressionFor(node, value);
};

const isString = (node: Node): boolean =>
  node.type === "StringLiteral" || (node.type === "UnaryExpression" && node.operator === "typeof");

const shortenBinary = (node: BinaryExpression): Expression => {
  const { operator, left, right } = node;
  if ((operator === "===" || operator === "!==") && isString(left) && isString(right)) {
    node.operator = operator === "===" ? "==" : "!=";
  }
  const joinsTexts =
    operator === "+" &&
    right.type === "StringLiteral" &&
    left.type === "BinaryExpression" &&
    left.operator === "+" &&
    left.right.type === "StringLiteral";
  if (!joinsTexts) return node;
  const { value } = left.right as { value: string };
  return { ...left, right: build.literal(left.right, value + right.value) };
};

const shortenLogical = (node: LogicalExpression): Expression =>
  node.right.type === "LogicalExpression" && node.right.operator === node.operator
    ? joined(node.operator, node.left, node.right)
    : node;

const shortenArrow = (node: ArrowFunctionExpression): Expression => {
  const { body } = node;
  const only = body.type === "BlockStatement" && body.body.length === 1 ? body.body[0] : null;
  if (only?.type === "ReturnStatement" && only.argument !== null) node.body = only.argument;
  return node;
};

/** A key or a member without its quotes. */
const unquoted = <Key extends Node>(key: Key): Key | Identifier =>
  key.type === "StringLiteral" && plainName.test(key.value)
    ? build.identifier(key, key.value)
    : key;

export const shortenExpression = (node: Node): Node => {
  switch (node.type) {
    case "Identifier":
      return shortenName(node);
    case "BooleanLiteral":
      return shortenBoolean(node, node.value);
    case "BinaryExpression":
      return shortenBinary(node);
    case "LogicalExpression":
      return shortenLogical(node);
    case "ConditionalExpression":
      return shortenConditional(node);
    case "ArrowFunctionExpression":
      return shortenArrow(node);
    case "UnaryExpression": {
      const { operator, argument } = node;
      const isComparison = argument.type === "BinaryExpression" && argument.operator in opposites;
      return operator === "!" && isComparison ? negated(argument) : node;
    }
    case "SequenceExpression": {
      const last = node.expressions.length - 1;
      return inSequence(
        node,
        node.expressions.map((part, index) => (index === last ? part : effectsOf(part))),
      );
    }
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const property = unquoted(node.property);
      if (property !== node.property) Object.assign(node, { property, computed: false });
      return node;
    }
    case "ObjectProperty":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassProperty":
      if (!node.computed) node.key = unquoted(node.key);
      return node;
    default:
      return node;
  }
};
