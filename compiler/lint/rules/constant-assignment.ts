import type { Rule, Site } from "../../analysis/rule.js";
import { isConstant } from "../../analysis/scope.js";
import { constantAssignment, type Constant } from "../../diagnostics/catalogue/lint.js";
import type { Identifier, Node } from "../../syntax/ast.js";
import { leavesOf, targetOf } from "../../syntax/targets.js";

const constantGlobals: readonly string[] = ["undefined", "NaN", "Infinity", "Goccia"];

const constantOf = ({ binding, name }: Identifier): Constant | null => {
  if (binding === null) return constantGlobals.includes(name) ? "other" : null;
  if (binding.kind === "import") return "import";
  if (binding.kind === "const") return "declared";
  return isConstant(binding) ? "other" : null;
};

const checkTarget = (node: Node, { report }: Site): void => {
  for (const leaf of leavesOf(targetOf(node))) {
    if (leaf.type !== "Identifier") continue;
    const constant = constantOf(leaf);
    if (constant !== null) report(constantAssignment(leaf, leaf.name, constant));
  }
};

export const noConstantAssignment: Rule = {
  AssignmentExpression: checkTarget,
  UpdateExpression: checkTarget,
  ForOfStatement: checkTarget,
  ForInStatement: checkTarget,
};
