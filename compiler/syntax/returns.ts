import type { Node, ReturnStatement } from "./ast.js";
import { walk } from "./traverse.js";

const mayHoldStatements = ({ type }: Node): boolean =>
  type.endsWith("Statement") || ["Program", "SwitchCase", "CatchClause"].includes(type);

/** Visits the statements at and below `root`, but none in a function or a class. */
export const walkStatements = (root: Node, visit: (node: Node) => void): void =>
  walk(root, (node) => {
    visit(node);
    return mayHoldStatements(node);
  });

/** The `return` statements that would leave `root`. */
export const returnsIn = (root: Node): ReturnStatement[] => {
  const found: ReturnStatement[] = [];
  walkStatements(root, (node) => {
    if (node.type === "ReturnStatement") found.push(node);
  });
  return found;
};
