// Finds the names that a piece of syntax binds or writes to.

import type { Expression, Identifier, Node, Span } from "../syntax/ast.js";
import type { MemberExpression, Parameter, VariableDeclaration } from "../syntax/ast.js";
import { boundIdentifiers, declaredIdentifiers } from "../syntax/bound-names.js";
import * as build from "../syntax/builders.js";

/** The variables that a target, or a declaration of targets, gives a value to. */
export const targetNames = (target: VariableDeclaration | Parameter | null): Identifier[] =>
  target?.type === "VariableDeclaration" ? declaredIdentifiers(target) : boundIdentifiers(target);

/** The variables that a statement declares in the scope where it stands, `export` aside. */
export const declaredNames = (statement: Node): Identifier[] => {
  switch (statement.type) {
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "VariableDeclaration":
      return declaredIdentifiers(statement);
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => local);
    default:
      return [];
  }
};

/** The variables that `node` itself assigns to. */
export const assignedNames = (node: Node): Identifier[] => {
  switch (node.type) {
    case "AssignmentExpression":
      return targetNames(node.left);
    case "UpdateExpression":
      return targetNames(node.argument);
    case "ForOfStatement":
    case "ForInStatement":
      return node.left.type === "VariableDeclaration" ? [] : targetNames(node.left);
    default:
      return [];
  }
};

/** Stands for a constant wherever a target can: it reads as `value`, and throws when written. */
export const constantTarget = (at: Span, value: Expression): MemberExpression =>
  build.member(at, build.callHelper(at, "constantTarget", value), "value");

/** `() => name` */
export const reader = (variable: Identifier): Expression =>
  build.arrow(variable, [], { ...variable });

/** `(value) => (name = value)` */
export const writer = (variable: Identifier): Expression => {
  const parameter = `${variable.name}$new`;
  const value = build.identifier(variable, parameter);
  return build.arrow(variable, [parameter], build.assignment(variable, { ...variable }, value));
};

/** Stands for a variable wherever a target can, so that `helper` has a say in each access. */
export const variableTarget = (
  variable: Identifier,
  helper: string,
  detail: Expression,
): MemberExpression => {
  const target = build.callHelper(variable, helper, detail, reader(variable), writer(variable));
  return build.member(variable, target, "value");
};
