import { functionConstructor } from "../../diagnostics/catalogue/lint.js";
import type { Node } from "../../syntax/ast.js";
import { isGlobal, staticName } from "../targets.js";
import type { Rule } from "./rule.js";

const isFunctionGlobal = (node: Node): boolean =>
  isGlobal(node, "Function") ||
  (node.type === "MemberExpression" &&
    isGlobal(node.object, "globalThis") &&
    staticName(node) === "Function");

/** `Function.prototype` and `instanceof Function` make no code, and are fine. */
export const noFunctionConstructor: Rule = ({ functionConstructor: isAllowed, report }) =>
  isAllowed
    ? null
    : {
        types: [
          "CallExpression",
          "OptionalCallExpression",
          "NewExpression",
          "TaggedTemplateExpression",
        ],
        visit(node) {
          const callee = "callee" in node ? node.callee : "tag" in node ? node.tag : node;
          const isForwarded =
            callee.type === "MemberExpression" &&
            isFunctionGlobal(callee.object) &&
            /^(call|apply)$/.test(staticName(callee) ?? "");
          if (isForwarded || isFunctionGlobal(callee))
            report(functionConstructor({ start: node.start, end: callee.end }));
        },
      };
