// What an engine reports of a node: its place and its text, as V8 gives them. Both engines
// ask while compiling, outside the realm, so they agree with each other to the column.

import type { Node, ObjectPattern } from "../../compiler/syntax/ast.js";

const trivia = /(?:[\s)]|\/\/.*|\/\*[^]*?\*\/)*/y;

/** Where the token after an operand starts, or the node's start if a transform made the node. */
const tokenAfter = (operand: Node, node: Node, text: string): number => {
  if (operand.end <= node.start || operand.end >= node.end) return node.start;
  trivia.lastIndex = operand.end;
  trivia.test(text);
  return trivia.lastIndex < node.end ? trivia.lastIndex : node.start;
};

/**
 * The offset at which the node's own operation fails: a member's name or bracket, a call's
 * name or parenthesis, an operator, and else the node's start. Beyond that:
 * - a write to a variable or a member fails at its assignment, or in a pattern at the target;
 * - a pattern fails at its own start, and reads each property at that property's start;
 * - iteration (spread, `for...of`) fails at the position of the iterated expression;
 * - `await`, `yield` and `throw` fail at their keyword, and `extends` at the superclass.
 */
export const positionOf = (node: Node, text: string): number => {
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression":
      return node.computed ? tokenAfter(node.object, node, text) : node.property.start;
    case "CallExpression":
    case "OptionalCallExpression":
      return positionOfCall(node.callee, node, text);
    case "TaggedTemplateExpression":
      return node.quasi.start;
    case "BinaryExpression":
    case "AssignmentExpression":
      return tokenAfter(node.left, node, text);
    case "SpreadElement":
      return positionOf(node.argument, text);
    default:
      return node.start;
  }
};

const positionOfCall = (callee: Node, call: Node, text: string): number => {
  if (callee.type === "RuntimeHelper") return call.start;
  const isNamed =
    callee.type === "Identifier" ||
    callee.type === "Super" ||
    ("property" in callee && "computed" in callee && !callee.computed);
  return isNamed ? positionOf(callee, text) : tokenAfter(callee, call, text);
};

const longestChain = 16;

/** The subject of "x is not a function", "x is not iterable" and the like. */
export const describeExpression = (node: Node, depth = 0): string => {
  const describe = (child: Node): string => describeExpression(child, depth + 1);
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
export const firstKeyOf = ({ properties: [first] }: ObjectPattern): string | null => {
  if (first?.type !== "ObjectProperty" || first.computed) return null;
  if (first.key.type === "Identifier") return first.key.name;
  return first.key.type === "StringLiteral" ? first.key.value : null;
};
