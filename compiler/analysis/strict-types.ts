// Which variables --strict-types checks, and against what.

import type { EnforcedType, Expression, Identifier } from "../syntax/ast.js";
import type { Binding } from "./scope.js";

export type { EnforcedType };

/** The type of a primitive literal, signed or not. */
export const literalType = (value: Expression): EnforcedType | null => {
  switch (value.type) {
    case "NumericLiteral":
      return "number";
    case "StringLiteral":
    case "TemplateLiteral":
      return "string";
    case "BooleanLiteral":
      return "boolean";
    case "BigIntLiteral":
      return "bigint";
    case "UnaryExpression":
      return value.operator === "-" && value.argument.type === "NumericLiteral" ? "number" : null;
    default:
      return null;
  }
};

const parameterType = (name: Identifier, { scope: { node } }: Binding): EnforcedType | null => {
  const isRequired = "params" in node && node.params.includes(name) && name.optional !== true;
  return isRequired ? (name.declaredKind ?? null) : null;
};

/** The type that every value of the variable must have, or null if any value will do. */
export const enforcedType = (binding: Binding | null): EnforcedType | null => {
  if (binding === null || binding.identifier === null) return null;
  const { identifier: name, declaration } = binding;
  if (binding.kind === "parameter") return parameterType(name, binding);
  if (declaration.type !== "VariableDeclarator" || declaration.id !== name) return null;
  if (name.declaredKind !== undefined) return name.declaredKind;
  return declaration.init && literalType(declaration.init);
};
