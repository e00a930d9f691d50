import type { Identifier, MemberExpression, Node } from "./ast.js";

/** The names and members that a pattern stores into. */
export const leavesOf = (target: Node | null): (Identifier | MemberExpression)[] => {
  switch (target?.type) {
    case "Identifier":
    case "MemberExpression":
      return [target];
    case "ObjectPattern":
      return target.properties.flatMap(leavesOf);
    case "ArrayPattern":
      return target.elements.flatMap(leavesOf);
    case "ObjectProperty":
      return leavesOf(target.value);
    case "AssignmentPattern":
      return leavesOf(target.left);
    case "RestElement":
      return leavesOf(target.argument);
    default:
      return [];
  }
};

/** What a node assigns to, declarations aside. */
export const targetOf = (node: Node): Node | null => {
  switch (node.type) {
    case "AssignmentExpression":
    case "ForOfStatement":
    case "ForInStatement":
      return node.left;
    case "UpdateExpression":
      return node.argument;
    default:
      return null;
  }
};

/** The name of a member or of a property's key, if the text alone decides it. */
export const staticName = (node: Node): string | null => {
  if (!("computed" in node)) return null;
  const key = "property" in node ? node.property : node.key;
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return `${key.value}`;
  if (key.type === "PrivateName") return `#${key.id.name}`;
  return key.type === "Identifier" && !node.computed ? key.name : null;
};

export const isGlobal = (node: Node, name: string): boolean =>
  node.type === "Identifier" && node.name === name && node.binding === null;
