// https://tc39.es/ecma262/#sec-evaluatestringornumericbinaryexpression and the comparisons.
// The values are the host's, so each operator is the host's too.

import type { BinaryOperator } from "../../../compiler/syntax/ast.js";
import type { Constructor } from "../../engine/objects.js";
import type { PrivateName } from "../classes/private-names.js";
import type { Context, Evaluate } from "../context.js";
import type { Node } from "../tree.js";
import { peekVariable } from "../variables.js";
import { compileExpression } from "./expression.js";

/** Typed for numbers only so that the checker allows every operator. */
type Operation = (left: number, right: number) => unknown;

export const operations: Readonly<Record<BinaryOperator, Operation>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "**": (left, right) => left ** right,
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  ">>>": (left, right) => left >>> right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
  "===": (left, right) => left === right,
  "!==": (left, right) => left !== right,
  "==": (left, right) => left == right,
  "!=": (left, right) => left != right,
  in: (left, right) => left in (right as unknown as object),
  instanceof: (left, right) => (left as unknown) instanceof (right as unknown as Constructor),
};

export const compileBinary = (node: Node<"BinaryExpression">, context: Context): Evaluate => {
  const { position } = node;
  const right = compileExpression(node.right, context);
  if (node.left.type === "PrivateName") {
    const name = peekVariable(node.left.binding!, context);
    return (frame) => {
      const target = right(frame);
      frame.position = position;
      return (name(frame) as PrivateName).isIn(target);
    };
  }
  const left = compileExpression(node.left, context);
  const operation = operations[node.operator];
  return (frame) => {
    const leftValue = left(frame);
    const rightValue = right(frame);
    frame.position = position;
    return operation(leftValue as number, rightValue as number);
  };
};
