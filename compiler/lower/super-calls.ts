import type { ClassMember, ClassMethod, Expression, Node } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { replaceChildren } from "../syntax/traverse.js";

export const isConstructor = (member: ClassMember): member is ClassMethod =>
  member.type === "ClassMethod" && member.kind === "constructor";

/** Makes each `super(...)` of a constructor go on with `steps`, and still give `this`. */
export const afterSuperCalls = (constructor: ClassMethod, steps: () => Expression[]): void => {
  const visit = (node: Node): Node => {
    if (node.type === "ClassMethod" && node.kind === "constructor") return node;
    replaceChildren(node, visit);
    return node.type === "CallExpression" && node.callee.type === "Super"
      ? build.sequence(node, [node, ...steps(), build.thisExpression(node)])
      : node;
  };
  replaceChildren(constructor, visit);
};
