// What an engine reports of a node: its place and its text, as V8 gives them. Both engines
// ask while compiling, outside the realm, so they agree with each other to the column.

import type { Node, ObjectPattern } from "../../compiler/syntax/ast.js";
import { hasOwn } from "./primordials.js";

export { positionOf } from "../../compiler/syntax/position.js";

const longestChain = 16;

/** The subject of "x is not a function", "x is not iterable" and the like. */
export const describeExpression = (node: Node, depth = 0): string => {
  const describe = (child: Node): string => describeExpression(child, depth + 1);
  // A lowering leaves this on a node that stands for a renamed variable or a JSX element.
  if (hasOwn(node, "writtenAs")) return (node as Node & { writtenAs: string }).writtenAs;
  if (depth > longestChain) return "(intermediate value)";
  switch (node.type) {
    case "Identifier":
      return node.name;
    case "PrivateName":
      return `#${node.id.name}`;
    case "ThisExpression":
      return "this";
    case "NullLiteral":
      return "null";
    case "StringLiteral":
      return `"${node.value}"`;
    case "NumericLiteral":
    case "BooleanLiteral":
      return `${node.value}`;
    case "ArrayExpression":
      return node.elements.length === 0 ? "[]" : "(intermediate value)";
    case "ObjectExpression":
      return node.properties.length === 0 ? "{}" : "(intermediate value)";
    case "CallExpression":
    case "OptionalCallExpression":
      // What a lowering turned into a helper's call must read as the form that it stands for.
      if (node.callee.type === "RuntimeHelper") return "(intermediate value)";
      return `${describe(node.callee)}(...)`;
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const { object, property, computed } = node;
      const dot = "optional" in node && node.optional ? "?." : ".";
      if (!computed) return `${describe(object)}${dot}${describe(property)}`;
      if (property.type === "StringLiteral") return `${describe(object)}${dot}${property.value}`;
      return `${describe(object)}${dot === "." ? "" : dot}[${describe(property)}]`;
    }
    default:
      return "(intermediate value)";
  }
};

/** The key that `notDestructurable` names. */
export const firstKeyOf = ({ properties }: ObjectPattern): string | null => {
  const first = properties.length === 0 ? null : properties[0];
  if (first?.type !== "ObjectProperty" || first.computed) return null;
  if (first.key.type === "Identifier") return first.key.name;
  return first.key.type === "StringLiteral" ? first.key.value : null;
};
