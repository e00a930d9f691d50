import type { Expression, ModuleExportName, PrivateName } from "./ast.js";

interface Keyed {
  readonly key: Expression | PrivateName;
  readonly computed: boolean;
}

/** A member's name as written: `#name` if it is private, null if it is computed. */
export const keyName = ({ key, computed }: Keyed): string | null => {
  if (computed) return null;
  if (key.type === "Identifier") return key.name;
  if (key.type === "PrivateName") return `#${key.id.name}`;
  if (key.type === "BigIntLiteral") return String(BigInt(key.value));
  return key.type === "StringLiteral" || key.type === "NumericLiteral" ? String(key.value) : null;
};

export const nameOf = (node: ModuleExportName): string =>
  node.type === "Identifier" ? node.name : node.value;
