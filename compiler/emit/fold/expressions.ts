// Works out what constants give. A result that would be longer than its operands is not written.

import type {
  BinaryExpression,
  Expression,
  LogicalExpression,
  Node,
  Span,
  TemplateLiteral,
} from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { binaryOperations, expressionFor, knownValue, widthOf, type Known } from "./values.js";

/** The width of a minified variable. */
const nameWidth = 2;

const widthAs = (node: Node, { value }: Known): number =>
  node.type === "Identifier" ? nameWidth : widthOf(value);

/** The expressions one after another, as one. */
export const inSequence = (at: Span, parts: readonly (Expression | null)[]): Expression =>
  build.sequence(
    at,
    parts.flatMap((part) =>
      part?.type === "SequenceExpression" ? part.expressions : (part ?? []),
    ),
  );

/** What has to be kept of an expression whose value is not used. */
export const effectsOf = (node: Expression): Expression | null => {
  switch (node.type) {
    case "Identifier":
      return knownValue(node) === null && (node.binding === null || node.mayBeUninitialised)
        ? node
        : null;
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "RegExpLiteral":
    case "BigIntLiteral":
      return null;
    case "UnaryExpression":
      if (node.operator === "!" || node.operator === "void") return effectsOf(node.argument);
      break;
    case "LogicalExpression": {
      const right = effectsOf(node.right);
      return right === null ? effectsOf(node.left) : { ...node, right };
    }
    case "SequenceExpression": {
      const kept = node.expressions.flatMap((part) => effectsOf(part) ?? []);
      return kept.length === 0 ? null : inSequence(node, kept);
    }
  }
  return knownValue(node) === null ? node : null;
};

export interface Decision {
  readonly isTruthy: boolean;
  /** What must still be evaluated. */
  readonly effects: Expression | null;
}

/** Which way a test always goes, if it does. */
export const decisionOf = (test: Expression): Decision | null => {
  const known = knownValue(test);
  if (known !== null) return { isTruthy: Boolean(known.value), effects: null };
  if (test.type !== "LogicalExpression" || test.operator === "??") return null;
  const isTruthy = test.operator === "||";
  const decides = (operand: Expression): boolean => decisionOf(operand)?.isTruthy === isTruthy;
  return decides(test.right) ? { isTruthy, effects: effectsOf(test) } : null;
};

const foldBinary = (node: BinaryExpression): Expression => {
  const right = knownValue(node.right);
  if (right === null) return node;
  const left = knownValue(node.left);
  const operation = binaryOperations[node.operator];
  if (left === null || operation === undefined) return node;
  const value = operation(left.value as number, right.value as number);
  const isShorter = widthOf(value) <= widthAs(node.left, left) + widthAs(node.right, right) + 1;
  return isShorter ? expressionFor(node, value) : node;
};

const foldLogical = (node: LogicalExpression): Expression => {
  const left = knownValue(node.left);
  if (left === null) return node;
  const { value } = left;
  const goesOn = { "&&": Boolean(value), "||": !value, "??": (value ?? null) === null };
  return goesOn[node.operator] ? node.right : node.left;
};

const foldTemplate = (node: TemplateLiteral): Expression => {
  let text = node.quasis[0].value.cooked ?? "";
  for (const [index, expression] of node.expressions.entries()) {
    const known = knownValue(expression);
    if (known === null || widthOf(known.value) > widthAs(expression, known) + "${}".length) {
      return node;
    }
    text += `${known.value}${node.quasis[index + 1].value.cooked}`;
  }
  // A line break takes one character in a template, and two in a string.
  return text.includes("\n") ? node : build.literal(node, text);
};

export const foldExpression = (node: Node): Node => {
  switch (node.type) {
    case "BinaryExpression":
      return foldBinary(node);
    case "LogicalExpression":
      return foldLogical(node);
    case "TemplateLiteral":
      return foldTemplate(node);
    case "UnaryExpression": {
      const known = node.operator === "!" || node.operator === "typeof" ? knownValue(node) : null;
      return known === null ? node : expressionFor(node, known.value);
    }
    case "ConditionalExpression": {
      const decision = decisionOf(node.test);
      if (decision === null) return node;
      return inSequence(node, [
        decision.effects,
        decision.isTruthy ? node.consequent : node.alternate,
      ]);
    }
    default:
      return node;
  }
};
