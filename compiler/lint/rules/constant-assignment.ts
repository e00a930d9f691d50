import { isConstant } from "../../analysis/scope.js";
import { constantAssignment, type Constant } from "../../diagnostics/catalogue/lint.js";
import type { Identifier } from "../../syntax/ast.js";
import { namesIn, targetOf } from "../targets.js";
import type { Rule } from "./rule.js";

const constantGlobals: readonly string[] = ["undefined", "NaN", "Infinity", "Goccia"];

const constantOf = ({ binding, name }: Identifier): Constant | null => {
  if (binding === null) return constantGlobals.includes(name) ? "other" : null;
  if (binding.kind === "import") return "import";
  if (binding.kind === "const") return "declared";
  return isConstant(binding) ? "other" : null;
};

export const noConstantAssignment: Rule = ({ report }) => ({
  types: ["AssignmentExpression", "UpdateExpression", "ForOfStatement", "ForInStatement"],
  visit(node) {
    for (const name of namesIn(targetOf(node))) {
      const constant = constantOf(name);
      if (constant !== null) report(constantAssignment(name, name.name, constant));
    }
  },
});
