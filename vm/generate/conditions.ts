// Expressions that only decide where to go. A comparison and its jump are one instruction.

import type {
  BinaryExpression,
  Expression,
  LogicalExpression,
  LogicalOperator,
} from "../../compiler/syntax/ast.js";
import type { Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Label, type Builder } from "./builder.js";
import { compileHeld, compileInto, compileOperand } from "./expressions.js";
import { loadConstant, numberOf } from "./literals.js";
import { compileTypeOperand, isArithmetic } from "./operators.js";
import { isUndefined, readVariable, variableOf } from "./variables.js";

/** An instruction that still lacks its outcome and its label. */
type Test = [opcode: number, ...operands: number[]];

/** For each operator: its opcode, and the one that takes a number on the right. */
const comparisons: Readonly<Record<string, readonly [number, number?]>> = {
  "===": [op.IfSame, op.IfSameNumber],
  "==": [op.IfLooselyEqual],
  "<": [op.IfLess, op.IfLessNumber],
  "<=": [op.IfLessOrEqual, op.IfLessOrEqualNumber],
  ">": [op.IfGreater, op.IfGreaterNumber],
  ">=": [op.IfGreaterOrEqual, op.IfGreaterOrEqualNumber],
  in: [op.IfIn],
  instanceof: [op.IfInstance],
};

const negations: Readonly<Record<string, string>> = { "!==": "===", "!=": "==" };

/** Compares a register with an expression, which is left out of the code if it is a literal. */
export const testAgainst = (
  code: Builder,
  operator: string,
  left: Register,
  right: Expression,
): Test => {
  const [withRegister, withNumber] = comparisons[operator];
  const number = numberOf(right);
  if (number !== null && withNumber !== undefined) return [withNumber, left, code.constant(number)];
  if (operator === "==" && (right.type === "NullLiteral" || isUndefined(right))) {
    return [op.IfNullish, left];
  }
  if (operator === "===") {
    if (isUndefined(right)) return [op.IfUndefined, left];
    if (right.type === "StringLiteral") return [op.IfSameString, left, code.constant(right.value)];
    if (right.type === "BooleanLiteral") {
      return [op.IfSameConstant, left, code.constant(right.value)];
    }
    if (right.type === "NullLiteral") return [op.IfSameConstant, left, code.constant(null)];
  }
  return [withRegister, left, compileOperand(code, right)];
};

const testOf = (code: Builder, { left, right }: BinaryExpression, operator: string): Test => {
  if (left.type === "PrivateName") {
    const object = compileOperand(code, right);
    return [op.IfHasPrivate, readVariable(code, variableOf(code, left.binding)), object];
  }
  const isTypeOf = left.type === "UnaryExpression" && left.operator === "typeof";
  if (isTypeOf && right.type === "StringLiteral" && (operator === "===" || operator === "==")) {
    return [op.IfType, compileTypeOperand(code, left.argument), code.constant(right.value)];
  }
  return testAgainst(code, operator, compileHeld(code, left, [right]), right);
};

const compileLogical = (
  code: Builder,
  { operator, left, right }: LogicalExpression,
  outcome: boolean,
  label: Label,
): void => {
  const decidingOutcome = operator === "||";
  const end = new Label();
  compileCondition(code, left, decidingOutcome, outcome === decidingOutcome ? label : end);
  compileCondition(code, right, outcome, label);
  code.place(end);
};

/** Jumps to `label` if the expression's truth is `outcome`. */
export const compileCondition = (
  code: Builder,
  node: Expression,
  outcome: boolean,
  label: Label,
): void => {
  const mark = code.mark();
  if (node.type === "UnaryExpression" && node.operator === "!") {
    compileCondition(code, node.argument, !outcome, label);
  } else if (node.type === "LogicalExpression" && node.operator !== "??") {
    compileLogical(code, node, outcome, label);
  } else if (node.type === "BooleanLiteral") {
    if (node.value === outcome) code.emit(op.Jump, label);
  } else if (node.type === "BinaryExpression" && !isArithmetic(node.operator)) {
    const operator = negations[node.operator] ?? node.operator;
    const test = testOf(code, node, operator);
    code.at(node).emit(...test, Number(outcome === (operator === node.operator)), label);
  } else {
    code.emit(op.IfTruthy, compileOperand(code, node), Number(outcome), label);
  }
  code.release(mark);
};

/** The value of a comparison or a negation. */
export const compileBoolean = (code: Builder, node: Expression, target: Register): void => {
  const otherwise = new Label();
  const end = new Label();
  compileCondition(code, node, false, otherwise);
  loadConstant(code, target, true);
  code.emit(op.Jump, end);
  code.place(otherwise);
  loadConstant(code, target, false);
  code.place(end);
};

/** Jumps if `left` is the result of the operator, so that its right side is not evaluated. */
export const jumpOnShortCircuit = (
  code: Builder,
  operator: LogicalOperator,
  left: Register,
  label: Label,
): void =>
  code.emit(operator === "??" ? op.IfNullish : op.IfTruthy, left, Number(operator === "||"), label);

const isBoolean = (node: Expression): boolean => {
  if (node.type === "BinaryExpression") return !isArithmetic(node.operator);
  if (node.type === "UnaryExpression") return node.operator === "!";
  return node.type === "LogicalExpression" && isBoolean(node.right) && isBoolean(node.left);
};

/** All of `a || b || c` shares one end, and a boolean operand is tested without being stored. */
export const compileLogicalValue = (
  code: Builder,
  node: LogicalExpression,
  target: Register,
): void => {
  const { operator } = node;
  const operands: Expression[] = [];
  let first = node.left;
  for (; first.type === "LogicalExpression" && first.operator === operator; first = first.left) {
    operands.push(first.right);
  }
  operands.push(first);

  const decided = new Label();
  const end = new Label();
  const isTest = (operand: Expression): boolean => operator !== "??" && isBoolean(operand);
  for (const operand of operands.toReversed()) {
    if (isTest(operand)) {
      compileCondition(code, operand, operator === "||", decided);
    } else {
      compileInto(code, operand, target);
      jumpOnShortCircuit(code, operator, target, end);
    }
  }
  compileInto(code, node.right, target);
  if (operands.some(isTest)) {
    code.emit(op.Jump, end);
    code.place(decided);
    loadConstant(code, target, operator === "||");
  }
  code.place(end);
};
