// Sends patterns that may have modifiers or a repeated group name through the shim, which
// leaves them to the host if it can. See `runtime/shim/regexp`.

import type { CheckedModule } from "../module.js";
import type { Node } from "../syntax/ast.js";
import { callHelper, literal, writtenAs } from "../syntax/builders.js";
import { classifyRegExp } from "../syntax/regexp.js";
import { replaceChildren } from "../syntax/traverse.js";

const mayBeRecent = (pattern: Node | undefined): boolean =>
  pattern !== undefined && (pattern.type !== "StringLiteral" || /\(\?[ims<-]/.test(pattern.value));

/** `callees` are the uses of the global `RegExp` whose calls are to be sent through too. */
export const extendRegExps = (
  module: CheckedModule,
  callees: readonly Node[] = module.globals.get("RegExp") ?? [],
): boolean => {
  if (!module.features.has("regexp") && callees.length === 0) return false;
  const globals = new Set(callees);
  let hasChanged = false;

  const visit = (node: Node): Node => {
    replaceChildren(node, visit);
    if (node.type === "RegExpLiteral") {
      if (classifyRegExp(node.pattern, node.flags).kind !== "needs-lowering") return node;
      hasChanged = true;
      const values = [literal(node, node.pattern), literal(node, node.flags)];
      return writtenAs(
        `/${node.pattern}/${node.flags}`,
        callHelper(node, "createRegExp", ...values),
      );
    }
    const isCall = node.type === "NewExpression" || node.type === "CallExpression";
    if (
      isCall &&
      node.callee.type === "Identifier" &&
      globals.has(node.callee) &&
      mayBeRecent(node.arguments[0])
    ) {
      hasChanged = true;
      node.callee = writtenAs("RegExp", callHelper(node.callee, "regExpCallee", node.callee));
    }
    return node;
  };

  visit(module.program);
  return hasChanged;
};
