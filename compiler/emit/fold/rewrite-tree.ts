import { isAnonymous, namedChild } from "../../lower/function-names.js";
import type { Expression, Node } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { isGlobal } from "../../syntax/targets.js";
import { replaceChildren } from "../../syntax/traverse.js";

/** Whether an identifier in this place is read, rather than declared, written or a mere name. */
const isRead = (parent: Node, key: string): boolean => {
  switch (key) {
    case "key":
    case "property":
      return "computed" in parent && parent.computed;
    case "left":
      return parent.type === "BinaryExpression" || parent.type === "LogicalExpression";
    case "argument":
      return parent.type !== "UpdateExpression" && parent.type !== "RestElement";
    case "elements":
      return parent.type === "ArrayExpression";
    case "id":
    case "params":
    case "param":
    case "label":
    case "local":
    case "imported":
    case "exported":
      return false;
    default:
      return true;
  }
};

const isMember = ({ type }: Node): boolean =>
  type === "MemberExpression" || type === "OptionalMemberExpression";

/** Whether `result` would be more than a value where `original`, which was only that, stood. */
const gainsMeaning = (original: Node, result: Node, parent: Node, key: string): boolean => {
  if (key === "callee" || key === "tag") return isMember(result) || isGlobal(result, "eval");
  if (parent.type !== "UnaryExpression") {
    return isAnonymous(result) && namedChild(parent) === original;
  }
  if (parent.operator === "delete") {
    return isMember(result) || result.type === "Identifier";
  }
  return parent.operator === "typeof" && result.type === "Identifier" && result.binding === null;
};

/** Changes a tree in place, children first. `rule` gives what takes a node's place. */
export const rewriteTree = (root: Node, rule: (node: Node) => Node): void => {
  const targets = new Set<Node>();

  const visit = (node: Node, parent: Node, key: string): Node => {
    if (node.type === "Identifier") {
      return isRead(parent, key) && !targets.has(node) ? rule(node) : node;
    }
    if (node.type === "ObjectPattern") {
      for (const member of node.properties) if ("value" in member) targets.add(member.value);
    }
    replaceChildren(node, visit);
    // A tag sees its template's pieces.
    const result = key === "quasi" ? node : rule(node);
    if (result === node || !gainsMeaning(node, result, parent, key)) return result;
    return build.sequence(result, [build.literal(result, 0), result as Expression]);
  };

  visit(root, root, "");
};
