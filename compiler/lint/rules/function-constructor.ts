import type { Rule, Site } from "../../analysis/rule.js";
import { functionConstructor } from "../../diagnostics/catalogue/lint.js";
import type { Node } from "../../syntax/ast.js";
import { isGlobal, staticName } from "../../syntax/targets.js";

const isFunctionConstructor = (node: Node): boolean => {
  if (node.type !== "MemberExpression") return isGlobal(node, "Function");
  const name = staticName(node);
  if (name === "call" || name === "apply") return isFunctionConstructor(node.object);
  return name === "Function" && isGlobal(node.object, "globalThis");
};

const checkCallee = ({ start }: Node, callee: Node, { report }: Site): void => {
  if (isFunctionConstructor(callee)) report(functionConstructor({ start, end: callee.end }));
};

/** `Function.prototype` and `instanceof Function` make no code, and are fine. */
export const noFunctionConstructor: Rule = {
  CallExpression: (node, site) => checkCallee(node, node.callee, site),
  OptionalCallExpression: (node, site) => checkCallee(node, node.callee, site),
  NewExpression: (node, site) => checkCallee(node, node.callee, site),
  TaggedTemplateExpression: (node, site) => checkCallee(node, node.tag, site),
};
