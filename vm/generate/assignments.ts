// https://tc39.es/ecma262/#sec-assignment-operators
// A `target` of null means that nothing reads the expression's value.

import type {
  AssignmentExpression,
  Identifier,
  LogicalOperator,
  MemberExpression,
  UpdateExpression,
} from "../../compiler/syntax/ast.js";
import type { Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Label, type Builder } from "./builder.js";
import { jumpOnShortCircuit } from "./conditions.js";
import {
  compileHeld,
  compileInto,
  compileNamed,
  compileNamedOperand,
  writesOnce,
} from "./expressions.js";
import { compileArithmetic, isArithmetic } from "./operators.js";
import { compilePattern } from "./patterns.js";
import { compileReference } from "./references.js";
import { assignableRegister, move } from "./variables.js";

type Place = Identifier | MemberExpression;

const registerOf = (code: Builder, place: Place): Register | null =>
  place.type === "Identifier" ? assignableRegister(code, place) : null;

/** The name that an anonymous function gets from being assigned to the place. */
export const nameFrom = (place: { type: string; extra?: object }): string =>
  place.type === "Identifier" && place.extra === undefined ? (place as Identifier).name : "";

const compilePlain = (code: Builder, node: AssignmentExpression, place: Place): Register => {
  const register = registerOf(code, place);
  if (register !== null && writesOnce(node.right)) {
    compileInto(code, node.right, register);
    return register;
  }
  const reference = compileReference(code, place, { later: [node.right] });
  const value = compileNamedOperand(code, node.right, nameFrom(place));
  code.at(node);
  reference.write(value);
  return value;
};

const compileCompound = (
  code: Builder,
  node: AssignmentExpression,
  place: Place,
  operator: string,
): Register => {
  const reference = compileReference(code, place, { later: [node.right], isUpdate: true });
  const result = registerOf(code, place) ?? code.temporary();
  const current =
    place.type === "Identifier"
      ? compileHeld(code, place, [node.right], result)
      : reference.read(result);
  compileArithmetic(code, node, operator, result, current, node.right);
  reference.write(result);
  return result;
};

const compileLogical = (
  code: Builder,
  node: AssignmentExpression,
  place: Place,
  operator: LogicalOperator,
): Register => {
  const reference = compileReference(code, place, { later: [node.right], isUpdate: true });
  const result = code.temporary();
  const end = new Label();
  move(code, result, reference.read(result));
  jumpOnShortCircuit(code, operator, result, end);
  compileNamed(code, node.right, result, nameFrom(place));
  code.at(node);
  reference.write(result);
  code.place(end);
  return result;
};

const compileAnyAssignment = (code: Builder, node: AssignmentExpression): Register => {
  const { left, right } = node;
  if (left.type === "ObjectPattern" || left.type === "ArrayPattern") {
    const value = compileHeld(code, right, [node]);
    compilePattern(code, left, value, "assign", right);
    return value;
  }
  const operator = node.operator.slice(0, -1);
  if (operator === "") return compilePlain(code, node, left);
  return isArithmetic(operator)
    ? compileCompound(code, node, left, operator)
    : compileLogical(code, node, left, operator as LogicalOperator);
};

export const compileAssignment = (
  code: Builder,
  node: AssignmentExpression,
  target: Register | null,
): void => {
  const value = compileAnyAssignment(code, node);
  if (target !== null) move(code, target, value);
};

export const compileUpdate = (
  code: Builder,
  node: UpdateExpression,
  target: Register | null,
): void => {
  const reference = compileReference(code, node.argument, { later: [], isUpdate: true });
  const result = registerOf(code, node.argument) ?? code.temporary();
  let current = reference.read(result);
  code.at(node);
  if (target !== null && !node.prefix) {
    code.emit(op.ToNumeric, target, current);
    current = target;
  }
  code.emit(op.Step, result, current, node.operator === "++" ? 1 : -1);
  reference.write(result);
  if (target !== null && node.prefix) move(code, target, result);
};
