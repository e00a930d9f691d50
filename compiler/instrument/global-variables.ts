// A script's `var` declarations are properties of the global object, made before it starts.
// What is left of each declaration is an assignment.

import type { Expression, Node, Program, VariableDeclaration } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { replaceChildren } from "../syntax/traverse.js";

const isVar = (node: Node | null): node is VariableDeclaration =>
  node?.type === "VariableDeclaration" && node.kind === "var";

const assignments = (declaration: VariableDeclaration): Expression | null => {
  const steps = declaration.declarations.flatMap((declarator) =>
    declarator.init === null ? [] : [build.assignment(declarator, declarator.id, declarator.init)],
  );
  return steps.length === 0 ? null : build.sequence(declaration, steps);
};

const visit = (node: Node): Node => {
  if ("params" in node || node.type === "ClassBody") return node;
  if (isVar(node)) {
    const expression = assignments(node);
    return expression === null ? build.block(node, []) : build.expressionStatement(expression);
  }
  if (node.type === "ForStatement" && isVar(node.init)) node.init = assignments(node.init);
  if ((node.type === "ForOfStatement" || node.type === "ForInStatement") && isVar(node.left)) {
    node.left = node.left.declarations[0].id;
  }
  replaceChildren(node, visit);
  return node;
};

export const assignInsteadOfDeclaring = (program: Program): void => replaceChildren(program, visit);
