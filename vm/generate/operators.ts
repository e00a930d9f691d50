import type { BinaryExpression, Expression, UnaryExpression } from "../../compiler/syntax/ast.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Builder } from "./builder.js";
import { compileChainDeletion } from "./chains.js";
import { compileBoolean } from "./conditions.js";
import { compileForEffect, compileHeld, compileOperand } from "./expressions.js";
import { loadConstant, numberOf } from "./literals.js";
import { compileDeletion } from "./references.js";
import { isUndefined, move } from "./variables.js";

/** For each operator: its opcode, and the one that takes a number on the right. */
const arithmetic: Readonly<Record<string, readonly [number, number?]>> = {
  "+": [op.Add, op.AddNumber],
  "-": [op.Subtract, op.SubtractNumber],
  "*": [op.Multiply, op.MultiplyNumber],
  "/": [op.Divide, op.DivideNumber],
  "%": [op.Remainder, op.RemainderNumber],
  "**": [op.Exponentiate],
  "&": [op.And, op.AndNumber],
  "|": [op.Or, op.OrNumber],
  "^": [op.Xor],
  "<<": [op.ShiftLeft, op.ShiftLeftNumber],
  ">>": [op.ShiftRight, op.ShiftRightNumber],
  ">>>": [op.ShiftRightUnsigned, op.ShiftRightUnsignedNumber],
};

export const isArithmetic = (operator: string): boolean => operator in arithmetic;

/** `target = left <operator> right`, which fails at the position of `node`. */
export const compileArithmetic = (
  code: Builder,
  node: Expression,
  operator: string,
  target: Register,
  left: Register,
  right: Expression,
): void => {
  const [withRegister, withNumber] = arithmetic[operator];
  const number = numberOf(right);
  if (number !== null && withNumber !== undefined) {
    code.at(node).emit(withNumber, target, left, code.constant(number));
  } else {
    const operand = compileOperand(code, right);
    code.at(node).emit(withRegister, target, left, operand);
  }
};

export const compileBinary = (code: Builder, node: BinaryExpression, target: Register): void => {
  const { operator, left, right } = node;
  if (left.type === "PrivateName" || !isArithmetic(operator)) {
    return compileBoolean(code, node, target);
  }
  const [first, second] =
    operator === "*" && numberOf(left) !== null ? [right, left] : [left, right];
  const operand = compileHeld(code, first, [second], target);
  compileArithmetic(code, node, operator, target, operand, second);
};

/** The operand of `typeof`, which may be a global that does not exist. */
export const compileTypeOperand = (code: Builder, node: Expression): Register => {
  if (node.type !== "Identifier" || node.binding !== null) return compileOperand(code, node);
  const target = code.temporary();
  code.at(node).emit(op.FindGlobal, target, code.constant(node.name));
  return target;
};

const compileDelete = (code: Builder, node: UnaryExpression, target: Register): void => {
  const { argument } = node;
  if (argument.type === "MemberExpression") return compileDeletion(code, node, argument, target);
  if (argument.type === "OptionalMemberExpression") {
    return compileChainDeletion(code, node, argument, target);
  }
  compileForEffect(code, argument);
  loadConstant(code, target, true);
};

const numericOpcodes = { "-": op.Negate, "+": op.ToNumber, "~": op.Complement };

export const compileUnary = (code: Builder, node: UnaryExpression, target: Register): void => {
  const { operator, argument } = node;
  switch (operator) {
    case "!":
      return compileBoolean(code, node, target);
    case "delete":
      return compileDelete(code, node, target);
    case "typeof":
      return code.emit(op.TypeOf, target, compileTypeOperand(code, argument));
    case "void":
      if (!isUndefined(node)) compileForEffect(code, argument);
      return move(code, target, undefinedRegister);
    default: {
      const number = numberOf(node);
      if (number !== null) return loadConstant(code, target, number);
      const operand = compileOperand(code, argument, target);
      code.at(node).emit(numericOpcodes[operator], target, operand);
    }
  }
};
