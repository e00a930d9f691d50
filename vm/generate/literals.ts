import type { Argument, Expression, Literal, TemplateLiteral } from "../../compiler/syntax/ast.js";
import { describeExpression } from "../../runtime/engine/positions.js";
import type { Constant, Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Builder } from "./builder.js";
import { compileOperand, compileOperands } from "./expressions.js";

/** Longer literals are filled one element at a time, which keeps frames small. */
const longestArrayInRegisters = 8;

export const loadConstant = (code: Builder, target: Register, value: Constant): void =>
  code.emit(op.LoadConstant, target, code.constant(value));

/** The value of a numeric literal with any sign, if JSON can hold it. */
export const numberOf = (node: Expression): number | null => {
  if (node.type === "NumericLiteral") return Number.isFinite(node.value) ? node.value : null;
  if (node.type !== "UnaryExpression" || node.operator !== "-") return null;
  const magnitude = node.argument.type === "NumericLiteral" ? numberOf(node.argument) : null;
  return magnitude ? -magnitude : null;
};

export const compileLiteral = (code: Builder, node: Literal, target: Register): void => {
  switch (node.type) {
    case "NullLiteral":
      return loadConstant(code, target, null);
    case "BigIntLiteral":
      return code.emit(op.LoadBigInt, target, code.constant(node.value));
    case "RegExpLiteral":
      return code.at(node).emit(op.NewRegExp, target, code.constant([node.pattern, node.flags]));
    case "NumericLiteral":
      if (Number.isFinite(node.value)) return loadConstant(code, target, node.value);
      loadConstant(code, target, String(node.value));
      return code.emit(op.ToNumber, target, target);
    default:
      return loadConstant(code, target, node.value);
  }
};

export const compileTemplate = (code: Builder, node: TemplateLiteral, target: Register): void => {
  const [head, ...tails] = node.quasis.map(({ value }) => value.cooked!);
  loadConstant(code, target, head);
  node.expressions.forEach((expression, index) => {
    const mark = code.mark();
    const value = compileOperand(code, expression);
    code.at(expression).emit(op.Interpolate, target, target, value, code.constant(tails[index]));
    code.release(mark);
  });
};

export const compileArray = (
  code: Builder,
  elements: readonly (Argument | null)[],
  target: Register,
): void => {
  const irregular = elements.findIndex((item) => item === null || item.type === "SpreadElement");
  const count = Math.min(irregular < 0 ? elements.length : irregular, longestArrayInRegisters);
  const mark = code.mark();
  const first = compileOperands(code, elements.slice(0, count) as Expression[]);
  code.emit(op.NewArray, target);
  code.emitList(first);
  for (const element of elements.slice(count)) {
    code.release(mark);
    if (element === null) {
      code.emit(op.AppendHole, target);
    } else if (element.type === "SpreadElement") {
      const iterable = compileOperand(code, element.argument);
      const text = code.constant(describeExpression(element.argument));
      code.at(element).emit(op.AppendAll, target, iterable, text);
    } else {
      code.emit(op.Append, target, compileOperand(code, element));
    }
  }
  code.release(mark);
};
