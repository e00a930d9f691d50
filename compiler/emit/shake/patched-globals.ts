// A program may replace a built-in, or hang a getter on it. Nothing is then assumed of that one.

import type { CheckedModule } from "../../module.js";
import type { Node } from "../../syntax/ast.js";
import { leavesOf, staticName, targetOf } from "../../syntax/targets.js";
import { walk } from "../../syntax/traverse.js";

/** Stands for a global that only the running program knows. */
export const anyGlobal = "*";

const patchers = /^(?:assign|set|setPrototypeOf|deleteProperty|definePropert(?:y|ies))$/u;

/** The global that a path starts from. `member` is what the path's user adds to it. */
const globalOf = (node: Node | undefined, member: string | null): string | null => {
  if (node?.type === "MemberExpression") return globalOf(node.object, staticName(node));
  if (node?.type !== "Identifier" || node.binding !== null) return null;
  return node.name === "globalThis" ? (member ?? anyGlobal) : node.name;
};

const patchedBy = (node: Node): (string | null)[] => {
  if (node.type === "UnaryExpression" && node.operator === "delete") {
    return [globalOf(node.argument, null)];
  }
  if (node.type === "CallExpression" && patchers.test(staticName(node.callee) ?? "")) {
    const [owner, key] = node.arguments;
    return [globalOf(owner, key?.type === "StringLiteral" ? key.value : null)];
  }
  return leavesOf(targetOf(node)).map((leaf) => globalOf(leaf, null));
};

export const patchedGlobalsOf = ({ program }: CheckedModule): Set<string> => {
  const names = new Set<string>();
  walk(program, (node) => {
    for (const name of patchedBy(node)) if (name !== null) names.add(name);
  });
  return names;
};
