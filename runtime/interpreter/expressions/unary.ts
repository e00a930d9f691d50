// https://tc39.es/ecma262/#sec-unary-operators

import { superDeletion } from "../../engine/errors.js";
import type { Properties } from "../../engine/objects.js";
import { globalObject } from "../../engine/primordials.js";
import type { Context, Evaluate } from "../context.js";
import { compileAccess, compileReference } from "../references.js";
import type { Node } from "../tree.js";
import { compileExpression } from "./expression.js";
import { compileChainBase, skipped } from "./optional-chains.js";

const numeric = {
  "-": (value: number) => -value,
  "+": (value: number) => +value,
  "~": (value: number) => ~value,
};

const compileDelete = (
  { argument, position }: Node<"UnaryExpression">,
  context: Context,
): Evaluate => {
  if (argument.type !== "MemberExpression" && argument.type !== "OptionalMemberExpression") {
    const operand = compileExpression(argument, context);
    return (frame) => {
      operand(frame);
      return true;
    };
  }
  const { base, key } =
    argument.type === "MemberExpression"
      ? compileReference(argument, position, context)
      : {
          base: compileChainBase(argument, context),
          ...compileAccess(argument, position, context),
        };
  return (frame) => {
    const object = base(frame);
    if (object === skipped) return true;
    const name = key(frame, object);
    frame.position = position;
    if (argument.object.type === "Super") throw superDeletion();
    return delete (object as Properties)[name as PropertyKey];
  };
};

export const compileUnary = (node: Node<"UnaryExpression">, context: Context): Evaluate => {
  const { operator, argument, position } = node;
  if (operator === "delete") return compileDelete(node, context);
  if (operator === "typeof" && argument.type === "Identifier" && argument.binding === null) {
    return () => typeof globalObject[argument.name];
  }
  const operand = compileExpression(argument, context);
  if (operator === "typeof") return (frame) => typeof operand(frame);
  if (operator === "void") return (frame) => void operand(frame);
  if (operator === "!") return (frame) => !operand(frame);
  const operation = numeric[operator];
  return (frame) => {
    const value = operand(frame);
    frame.position = position;
    return operation(value as number);
  };
};
