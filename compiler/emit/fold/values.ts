// The values that the text alone decides.

import type { Expression, Identifier, Node, Span } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";

export type Primitive = string | number | boolean | null | undefined;

export interface Known {
  readonly value: Primitive;
}

/** No program can change these. */
const fixedGlobals: ReadonlyMap<string, Known> = new Map([
  ["undefined", { value: undefined }],
  ["NaN", { value: Number.NaN }],
  ["Infinity", { value: Infinity }],
]);

/** What a `const`, or a `let` that nothing assigns to, was declared with, if it is sure to have it here. */
export const initialiserOf = ({ binding, mayBeUninitialised }: Identifier): Expression | null => {
  if (binding === null || binding.assigned || mayBeUninitialised) return null;
  const { kind, declaration, identifier } = binding;
  if (declaration.type !== "VariableDeclarator" || declaration.id !== identifier) return null;
  return kind === "const" || kind === "let" ? declaration.init : null;
};

/** The value of an expression that can do nothing but give it. */
export const knownValue = (node: Node | null): Known | null => {
  switch (node?.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return node;
    case "NullLiteral":
      return { value: null };
    case "Identifier":
      if (node.binding === null) return fixedGlobals.get(node.name) ?? null;
      return knownValue(initialiserOf(node));
    case "UnaryExpression": {
      const operand = node.operator === "delete" ? null : knownValue(node.argument);
      return operand && { value: unaryOperations[node.operator](operand.value as number) };
    }
    default:
      return null;
  }
};

// Typed for numbers, which is a lie that costs nothing: on primitives these are the language's own.
const unaryOperations: Readonly<Record<string, (operand: number) => Primitive>> = {
  "!": (operand) => !operand,
  "-": (operand) => -operand,
  "+": (operand) => +operand,
  "~": (operand) => ~operand,
  typeof: (operand) => typeof operand,
  void: () => undefined,
};

/** https://tc39.es/ecma262/#sec-islooselyequal */
const isLooselyEqual = (left: Primitive, right: Primitive): boolean => {
  if ((left ?? null) === null || (right ?? null) === null)
    return (left ?? null) === (right ?? null);
  return typeof left === typeof right ? left === right : Number(left) === Number(right);
};

/** `**` is missing because engines round it differently. */
export const binaryOperations: Readonly<
  Record<string, ((left: number, right: number) => Primitive) | undefined>
> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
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
  "==": isLooselyEqual,
  "!=": (left, right) => !isLooselyEqual(left, right),
};

export const expressionFor = (at: Span, value: Primitive): Expression =>
  value === undefined ? build.undefinedValue(at) : build.literal(at, value);

/** About how many characters a value takes once it is minified. */
export const widthOf = (value: Primitive): number => {
  if (typeof value === "string") return value.length + 2;
  return typeof value === "boolean" ? 2 : String(value ?? "null").length;
};
