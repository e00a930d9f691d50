// Checks each value that a typed variable is given: `count = next` becomes
// `count = checkType(next, "number")`.

import { isConstant } from "../analysis/scope.js";
import { enforcedType, literalType, type EnforcedType } from "../analysis/strict-types.js";
import type * as Ast from "../syntax/ast.js";
import type { Expression, Identifier, Node, Statement } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { walk } from "../syntax/traverse.js";
import type { UniqueName } from "../syntax/unique-names.js";
import { isAnonymous } from "./function-names.js";
import { expandFilter } from "./matching.js";
import { replaceReferences } from "./references.js";
import { isUsing } from "./resources.js";
import { assignedNames, targetNames, variableTarget } from "./targets.js";

const checked = (name: Identifier, value: Expression, type: EnforcedType): Expression => {
  // A function left in its place keeps the name that it takes from the variable.
  const evidentType = isAnonymous(value) ? "object" : literalType(value);
  if (evidentType === type) return value;
  // Reading a variable in its dead zone fails, which comes before any fault of type.
  const deadZone = name.mayBeUninitialised ? [{ ...name }] : [];
  return build.callHelper(name, "checkType", value, build.literal(name, type), ...deadZone);
};

/** Checks the value that a variable already has, if it has a type. */
const checkOf = (name: Node): Expression[] => {
  if (name.type !== "Identifier") return [];
  const type = enforcedType(name.binding);
  return type === null ? [] : [checked(name, build.identifier(name, name.name), type)];
};

const checksOf = (names: readonly Node[]): Statement[] =>
  names.flatMap(checkOf).map(build.expressionStatement);

const checkParameters = (node: Ast.FunctionNode): void => {
  const checks = checksOf(node.params);
  if (checks.length === 0) return;
  const { body } = node;
  if (body.type === "BlockStatement") body.body.unshift(...checks);
  else node.body = build.block(body, [...checks, build.returnStatement(body)]);
};

const checkLoopVariable = (loop: Ast.ForOfStatement | Ast.ForInStatement): void => {
  const checks = loop.left.type === "VariableDeclaration" ? checksOf(targetNames(loop.left)) : [];
  if (checks.length === 0) return;
  // The variable gets its value before a filter sees it.
  expandFilter(loop);
  loop.body = build.block(loop.body, [...checks, loop.body]);
};

/** A resource is checked once it is registered, so that one of the wrong type is still disposed of. */
const checkResources = (node: Ast.VariableDeclaration, uniqueName: UniqueName): void => {
  node.declarations = node.declarations.flatMap((declarator) => [
    declarator,
    ...(declarator.init === null ? [] : checkOf(declarator.id)).map((check) =>
      build.declarator(check, uniqueName("checked"), build.unary(check, "void", check)),
    ),
  ]);
};

const checkDeclarator = (node: Ast.VariableDeclarator): void => {
  if (node.id.type !== "Identifier" || node.init === null) return;
  const type = enforcedType(node.id.binding);
  if (type !== null) node.init = checked(node.id, node.init, type);
};

const choosingOperators: ReadonlySet<string> = new Set(["=", "&&=", "||=", "??="]);

const checkAssignment = (node: Ast.AssignmentExpression, name: Identifier): void => {
  if (!choosingOperators.has(node.operator)) {
    const operator = node.operator.slice(0, -1) as Ast.BinaryOperator;
    node.right = build.binary(node, operator, { ...name }, node.right);
    node.operator = "=";
  }
  node.right = checked(name, node.right, enforcedType(name.binding)!);
};

const isChecked = ({ binding }: Identifier): boolean =>
  enforcedType(binding) !== null && !isConstant(binding!);

export const lowerStrictTypes = (program: Ast.Program, uniqueName: UniqueName): void => {
  // Destructuring, loops and `++` store a value that no expression stands for.
  const indirectWrites = new Set<Node>();

  walk(program, (node, parent) => {
    if ("params" in node) checkParameters(node);
    if (node.type === "VariableDeclarator" && !isUsing(parent)) checkDeclarator(node);
    if (node.type === "VariableDeclaration" && isUsing(node)) checkResources(node, uniqueName);
    if (node.type === "ForOfStatement" || node.type === "ForInStatement") checkLoopVariable(node);

    for (const name of assignedNames(node).filter(isChecked)) {
      if (node.type === "AssignmentExpression" && node.left === name) checkAssignment(node, name);
      else if (node.type !== "UpdateExpression" || enforcedType(name.binding) !== "number") {
        indirectWrites.add(name);
      }
    }
  });

  replaceReferences(program, indirectWrites, (name) =>
    variableTarget(name, "typedTarget", build.literal(name, enforcedType(name.binding))),
  );
};
