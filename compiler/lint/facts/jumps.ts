// Where each `break` and `continue` goes.

import type { Node, NodeOf } from "../../syntax/ast.js";
import { walk } from "../../syntax/traverse.js";
import { startsFrame, type Tree } from "./tree.js";

export type Jump = NodeOf<"BreakStatement" | "ContinueStatement">;

export const isLoop = ({ type }: Node): boolean => /^(?:For\w*|While|DoWhile)Statement$/.test(type);

export const isJump = (node: Node): node is Jump =>
  node.type === "BreakStatement" || node.type === "ContinueStatement";

/** A node and all in it, apart from what inner functions hold. */
export const nodesInFrame = (root: Node): Node[] => {
  const nodes: Node[] = [];
  walk(root, (node) => {
    nodes.push(node);
    return !startsFrame(node);
  });
  return nodes;
};

export const withoutLabels = (node: Node): Node =>
  node.type === "LabeledStatement" ? withoutLabels(node.body) : node;

/** The outermost of a statement's labels, or the statement itself. */
export const withLabels = (tree: Tree, node: Node): Node => {
  const parent = tree.parentOf(node);
  return parent.type === "LabeledStatement" ? withLabels(tree, parent) : node;
};

/** The statement that a jump of this type would go to from `from`, if it had no label. */
export const nearestTarget = (tree: Tree, from: Node, type: Jump["type"]): Node | undefined =>
  tree
    .pathInFrame(from)
    .find((node) => isLoop(node) || (type === "BreakStatement" && node.type === "SwitchStatement"));

export const targetOfJump = (tree: Tree, jump: Jump): Node | undefined => {
  const { label } = jump;
  if (label === null) return nearestTarget(tree, jump, jump.type);
  const labelled = tree
    .pathInFrame(jump)
    .find((node) => node.type === "LabeledStatement" && node.label.name === label.name);
  return labelled && withoutLabels(labelled);
};
