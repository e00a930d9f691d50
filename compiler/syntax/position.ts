import type { CallExpression, Node, OptionalCallExpression } from "./ast.js";

const trivia = /(?:[\s)]|\/\/.*|\/\*[^]*?\*\/)*/y;

/**
 * Where `token` stands between an operand and the `next` part of its node, or the node's start
 * if a transform made the node.
 */
const tokenAfter = (
  operand: Node,
  token: string,
  next: Node | undefined,
  node: Node,
  text: string,
): number => {
  if (operand.end <= node.start || operand.end >= node.end) return node.start;
  trivia.lastIndex = operand.end;
  trivia.test(text);
  const following = trivia.lastIndex < node.end ? trivia.lastIndex : node.start;
  const isEmpty = operand.start === operand.end;
  if (isEmpty || text.startsWith(token, following) || text.startsWith("?.", following))
    return following;
  // An erased type stands in the way, so look back from the other side.
  const gap = text.slice(operand.end, next?.extra?.parenStart ?? next?.start ?? node.end);
  const found = gap.lastIndexOf(token);
  return found === -1 ? following : operand.end + found;
};

/**
 * As in V8, the offset at which the node's own operation fails: a member's name or bracket, a
 * call's name or parenthesis, an operator, and else the node's start. Beyond that:
 * - a write to a variable or a member fails at its assignment, or in a pattern at the target;
 * - an object pattern reads each property at that property's start, and fails at its first;
 * - iteration (spread, `for...of`) fails at the position of the iterated expression;
 * - `await`, `yield` and `throw` fail at their keyword, and `extends` at the superclass.
 */
export const positionOf = (node: Node, text: string): number => {
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression":
      return node.computed
        ? tokenAfter(node.object, "[", node.property, node, text)
        : node.property.start;
    case "CallExpression":
    case "OptionalCallExpression":
      return positionOfCall(node, text);
    case "TaggedTemplateExpression":
      return node.quasi.start;
    case "BinaryExpression":
    case "AssignmentExpression":
      return tokenAfter(node.left, node.operator, node.right, node, text);
    case "ObjectPattern":
      return node.properties.length === 0 ? node.start : node.properties[0].start;
    case "SpreadElement":
    case "UpdateExpression":
      return positionOf(node.argument, text);
    default:
      return node.start;
  }
};

const positionOfCall = (call: CallExpression | OptionalCallExpression, text: string): number => {
  const { callee } = call;
  if (callee.type === "RuntimeHelper") return call.start;
  const isNamed =
    callee.type === "Identifier" ||
    callee.type === "Super" ||
    ("property" in callee && "computed" in callee && !callee.computed);
  return isNamed
    ? positionOf(callee, text)
    : tokenAfter(callee, "(", call.arguments[0], call, text);
};
