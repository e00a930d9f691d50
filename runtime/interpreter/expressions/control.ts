// The expressions that choose what to evaluate.

import type { LogicalOperator } from "../../../compiler/syntax/ast.js";
import { mapList } from "../../engine/lists.js";
import type { Context, Evaluate } from "../context.js";
import type { Node } from "../tree.js";
import { compileExpression } from "./expression.js";

/** https://tc39.es/ecma262/#sec-binary-logical-operators */
export const compileLogical = (node: Node<"LogicalExpression">, context: Context): Evaluate => {
  const left = compileExpression(node.left, context);
  const right = compileExpression(node.right, context);
  switch (node.operator) {
    case "&&":
      return (frame) => left(frame) && right(frame);
    case "||":
      return (frame) => left(frame) || right(frame);
    case "??":
      return (frame) => left(frame) ?? right(frame);
  }
};

/** Whether the left operand alone is the result. */
export const shortCircuits: Readonly<Record<LogicalOperator, (left: unknown) => boolean>> = {
  "&&": (left) => !left,
  "||": (left) => !!left,
  "??": (left) => left !== undefined && left !== null,
};

/** https://tc39.es/ecma262/#sec-conditional-operator */
export const compileConditional = (
  node: Node<"ConditionalExpression">,
  context: Context,
): Evaluate => {
  const test = compileExpression(node.test, context);
  const consequent = compileExpression(node.consequent, context);
  const alternate = compileExpression(node.alternate, context);
  return (frame) => (test(frame) ? consequent(frame) : alternate(frame));
};

/** https://tc39.es/ecma262/#sec-comma-operator */
export const compileSequence = (node: Node<"SequenceExpression">, context: Context): Evaluate => {
  const expressions = mapList(node.expressions, (child) => compileExpression(child, context));
  return (frame) => {
    let value: unknown;
    for (let index = 0; index < expressions.length; index++) value = expressions[index](frame);
    return value;
  };
};
