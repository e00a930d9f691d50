// https://tc39.es/ecma262/#sec-assignment-operators

import type { BinaryOperator, LogicalOperator } from "../../../compiler/syntax/ast.js";
import { hasOwn, stringSlice } from "../../engine/primordials.js";
import type { Context, Evaluate } from "../context.js";
import { compileTarget } from "../patterns.js";
import { compileReference, compileUpdatedReference } from "../references.js";
import type { Node } from "../tree.js";
import { assignIdentifier } from "../variables.js";
import { operations } from "./binary.js";
import { shortCircuits } from "./control.js";
import { compileExpression } from "./expression.js";
import { compileNamedBy } from "./naming.js";

type Assignment = Node<"AssignmentExpression">;
type SimpleTarget = Node<"Identifier" | "MemberExpression">;

const compilePlain = ({ left, right, position }: Assignment, context: Context): Evaluate => {
  const compiled = compileNamedBy(left, right, context);
  if (left.type === "MemberExpression") {
    const { base, key, set } = compileReference(left, position, context);
    return (frame) => {
      const object = base(frame);
      const name = key(frame, object);
      const value = compiled(frame);
      set(frame, object, name, value);
      return value;
    };
  }
  const store =
    left.type === "Identifier"
      ? assignIdentifier(left, position, context)
      : compileTarget(left, "assign", right, context);
  return (frame) => {
    const value = compiled(frame);
    store(frame, value);
    return value;
  };
};

const compileCompound = (
  node: Assignment,
  operator: BinaryOperator,
  context: Context,
): Evaluate => {
  const { position } = node;
  const { base, key, get, set } = compileUpdatedReference(
    node.left as SimpleTarget,
    position,
    context,
  );
  const right = compileExpression(node.right, context);
  const operation = operations[operator];
  return (frame) => {
    const object = base(frame);
    const name = key(frame, object);
    const current = get(frame, object, name);
    const operand = right(frame);
    frame.position = position;
    const value = operation(current as number, operand as number);
    set(frame, object, name, value);
    return value;
  };
};

const compileLogical = (
  node: Assignment,
  operator: LogicalOperator,
  context: Context,
): Evaluate => {
  const left = node.left as SimpleTarget;
  const { base, key, get, set } = compileUpdatedReference(left, node.position, context);
  const right = compileNamedBy(left, node.right, context);
  const keeps = shortCircuits[operator];
  return (frame) => {
    const object = base(frame);
    const name = key(frame, object);
    const current = get(frame, object, name);
    if (keeps(current)) return current;
    const value = right(frame);
    set(frame, object, name, value);
    return value;
  };
};

export const compileAssignment = (node: Assignment, context: Context): Evaluate => {
  if (node.operator === "=") return compilePlain(node, context);
  const operator = stringSlice(node.operator, 0, -1);
  return hasOwn(shortCircuits, operator)
    ? compileLogical(node, operator as LogicalOperator, context)
    : compileCompound(node, operator as BinaryOperator, context);
};

/** https://tc39.es/ecma262/#sec-update-expressions */
export const compileUpdate = (node: Node<"UpdateExpression">, context: Context): Evaluate => {
  const { prefix, position } = node;
  const { base, key, get, set } = compileUpdatedReference(node.argument, position, context);
  const increments = node.operator === "++";
  return (frame) => {
    const object = base(frame);
    const name = key(frame, object);
    let value = get(frame, object, name) as number;
    frame.position = position;
    const previous = increments ? value++ : value--;
    set(frame, object, name, value);
    return prefix ? value : previous;
  };
};
