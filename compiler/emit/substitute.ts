// Rewrites a tree into a new one that shares all that did not change. The original stays as it
// was, so one checked module serves several bundles, and the next build of a watcher.

import { named, namedChild } from "../lower/function-names.js";
import type { Expression, Node } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { childKeys } from "../syntax/traverse.js";

/** What is done with the value of a name or a member. */
export type Role = "read" | "call" | "typeof" | "write" | "declare";

export interface Substitution {
  /** What stands for an identifier or a member in this role, or null to leave it. */
  readonly reference: (node: Node, role: Role) => Expression | null;
  /** Sees every other node once its children are done, and gives what takes its place. */
  readonly finish: (node: Node) => Node;
}

const isTarget = (role: Role): boolean => role === "write" || role === "declare";

const roleOfChild = (parent: Node, key: string, parentRole: Role): Role => {
  switch (key) {
    case "callee":
      return parent.type === "NewExpression" ? "read" : "call";
    case "tag":
      return "call";
    case "id":
    case "params":
    case "param":
      return "declare";
    case "left":
      if (parent.type === "AssignmentPattern") return parentRole;
      return parent.type === "BinaryExpression" || parent.type === "LogicalExpression"
        ? "read"
        : "write";
    case "properties":
    case "elements":
    case "value":
      return isTarget(parentRole) ? parentRole : "read";
    case "argument":
      if (parent.type === "RestElement") return parentRole;
      if (parent.type === "UpdateExpression") return "write";
      if (parent.type !== "UnaryExpression") return "read";
      if (parent.operator === "delete") return "write";
      return parent.operator === "typeof" ? "typeof" : "read";
    default:
      return "read";
  }
};

/** A function that took its name from a variable keeps it when the variable is replaced. */
const keepFunctionName = (original: Node, copy: Node): void => {
  if (original.type === "VariableDeclarator" && copy.type === original.type) {
    if (original.id.type === "Identifier" && copy.id !== original.id && copy.init !== null) {
      copy.init = named(copy.init, original.id.name);
    }
  } else if ("left" in original && "left" in copy && namedChild(original) !== null) {
    const { left } = original;
    if (left.type === "Identifier" && copy.left !== left) {
      copy.right = named(copy.right, left.extra === undefined ? left.name : null);
    }
  }
};

type Slots = Record<string, Node | null | (Node | null)[]>;

export const substitute = <Kind extends Node>(
  root: Kind,
  { reference, finish }: Substitution,
): Kind => {
  const visitAll = (nodes: (Node | null)[], role: Role): (Node | null)[] => {
    let results = nodes;
    nodes.forEach((node, index) => {
      const result = node && visit(node, role);
      if (result === node) return;
      if (results === nodes) results = [...nodes];
      results[index] = result;
    });
    return results;
  };

  const visit = (node: Node, role: Role): Node => {
    if (node.type === "Identifier" || node.type === "MemberExpression") {
      const replacement = reference(node, role);
      if (replacement === null && node.type === "Identifier") return node;
      // A member that stands for a variable must not pass its object as `this`.
      if (replacement?.type === "MemberExpression" && role === "call") {
        return build.sequence(replacement, [build.literal(replacement, 0), replacement]);
      }
      if (replacement !== null) return replacement;
    }
    let copy = node;
    for (const key of childKeys[node.type]) {
      const slot = (node as unknown as Slots)[key];
      if (slot === null) continue;
      const childRole = roleOfChild(node, key, role);
      const result = Array.isArray(slot) ? visitAll(slot, childRole) : visit(slot, childRole);
      if (result === slot) continue;
      if (copy === node) copy = { ...node };
      (copy as unknown as Slots)[key] = result;
    }
    if (copy !== node) keepFunctionName(node, copy);
    return finish(copy);
  };

  return visit(root, "read") as Kind;
};
