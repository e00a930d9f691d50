// Which variables --strict-types checks, and against what.

import type { Expression, Identifier } from "../syntax/ast.js";
import type { Binding } from "./scope.js";

export type EnforcedType = "number" | "string" | "boolean" | "bigint" | "symbol" | "object";

const namedTypes: ReadonlyMap<string, EnforcedType> = new Map([
  ["number", "number"],
  ["string", "string"],
  ["boolean", "boolean"],
  ["bigint", "bigint"],
  ["symbol", "symbol"],
  ["object", "object"],
  ["Object", "object"],
  ["Function", "object"],
]);

/** A union, an intersection, a conditional type or `keyof` may stand for a primitive. */
const typeOperator = /[|&]|\b(?:extends|keyof)\b/;
const objectType = /^\{.*\}$|^(?:readonly\s*)?\[[^\]]*\]$|\[\s*\]$|^(?:new\s*)?[(<].*=>/s;
/** Any other generic name may be an alias of a primitive, as `Awaited<string>` is. */
const builtInGeneric =
  /^(?:(?:Readonly|Weak)?(?:Array|Map|Set|Ref)|Promise|Record|(?:Async)?(?:Iterator|Generator))\s*<.*>$/s;

const annotatedType = (annotation: string): EnforcedType | null => {
  const text = annotation.trim();
  if (typeOperator.test(text)) return null;
  if (objectType.test(text) || builtInGeneric.test(text)) return "object";
  return namedTypes.get(text) ?? null;
};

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
  return isRequired && name.declaredType !== undefined ? annotatedType(name.declaredType) : null;
};

/** The type that every value of the variable must have, or null if any value will do. */
export const enforcedType = (binding: Binding | null): EnforcedType | null => {
  if (binding === null || binding.identifier === null) return null;
  const { identifier: name, declaration } = binding;
  if (binding.kind === "parameter") return parameterType(name, binding);
  if (declaration.type !== "VariableDeclarator" || declaration.id !== name) return null;
  if (name.declaredType !== undefined) return annotatedType(name.declaredType);
  return declaration.init && literalType(declaration.init);
};
