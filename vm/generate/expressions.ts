// The ways to ask for an expression's value, and the choice of generator for each kind.

import type { Binding } from "../../compiler/analysis/scope.js";
import type { Expression, Identifier, Node } from "../../compiler/syntax/ast.js";
import { walk } from "../../compiler/syntax/traverse.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { compileAssignment, compileUpdate } from "./assignments.js";
import { Label, type Builder } from "./builder.js";
import { compileCall, compileImport, compileNew, compileTaggedTemplate } from "./calls.js";
import { compileChain } from "./chains.js";
import { compileClass } from "./classes.js";
import { compileCondition, compileLogicalValue } from "./conditions.js";
import { compileAwait, compileYield } from "./coroutines.js";
import { compileFunction } from "./functions.js";
import { compileArray, compileLiteral, compileTemplate } from "./literals.js";
import { compileObject } from "./objects.js";
import { compileBinary, compileUnary } from "./operators.js";
import { compileMember } from "./references.js";
import {
  assignableRegister,
  isUndefined,
  move,
  readIdentifier,
  readVariable,
  variableOf,
} from "./variables.js";

/**
 * Leaves the value in `target`. That may be written more than once, so it must not be a variable
 * that the program can read meanwhile, unless the expression `writesOnce`.
 */
export const compileInto = (code: Builder, node: Expression, target: Register): void => {
  const mark = code.mark();
  generate(code, node, target);
  code.release(mark);
};

/** The variable that is left holding the value of the expression, which assigns to it. */
const assignedVariable = (node: Expression): Identifier | null => {
  const isPrefix = node.type === "UpdateExpression" && node.prefix;
  const place = isPrefix ? node.argument : node.type === "AssignmentExpression" ? node.left : null;
  return place?.type === "Identifier" ? place : null;
};

const variableIn = (node: Expression): Binding | null =>
  (node.type === "Identifier" ? node : assignedVariable(node))?.binding ?? null;

/** Gives a register that holds the value: a variable's own, or `scratch`, or a new temporary. */
export const compileOperand = (code: Builder, node: Expression, scratch?: Register): Register => {
  if (isUndefined(node)) return undefinedRegister;
  const usable = scratch !== undefined && code.isTemporary(scratch) ? scratch : undefined;
  if (node.type === "Identifier") return readIdentifier(code, node, usable);
  if (node.type === "ThisExpression") {
    return readVariable(code.at(node), variableOf(code, node.binding), usable);
  }
  const variable = assignedVariable(node);
  const own = variable && assignableRegister(code, variable);
  if (own !== null) {
    compileForEffect(code, node);
    return own;
  }
  const target = usable ?? code.temporary();
  compileInto(code, node, target);
  return target;
};

/** Like `compileOperand`, for a value that must last while the `later` nodes are evaluated. */
export const compileHeld = (
  code: Builder,
  node: Expression,
  later: readonly (Node | null)[],
  scratch?: Register,
): Register => {
  const register = compileOperand(code, node, scratch);
  const binding = variableIn(node);
  if (!binding?.assigned || code.isTemporary(register)) return register;
  if (!later.some((other) => other !== null && mayAssign(other, binding))) return register;
  const copy = code.temporary();
  move(code, copy, register);
  return copy;
};

/** Evaluates the nodes in order, and gives a register for each. */
export const compileOperands = (code: Builder, nodes: readonly Expression[]): Register[] =>
  nodes.map((node, index) =>
    variableIn(node)?.assigned
      ? compileHeld(code, node, nodes.slice(index + 1))
      : compileOperand(code, node),
  );

const mentions = (root: Node, binding: Binding): boolean => {
  let found = false;
  walk(root, (node) => {
    found ||= node.type === "Identifier" && node.binding === binding;
    return !found && node.type !== "MemberExpression";
  });
  return found;
};

/** No function can assign to a variable in a register, so only what is written here counts. */
const mayAssign = (root: Node, binding: Binding): boolean => {
  let found = false;
  walk(root, (node) => {
    if (node.type === "AssignmentExpression") found ||= mentions(node.left, binding);
    else if (node.type === "UpdateExpression") found ||= mentions(node.argument, binding);
    return !found && node.type !== "BlockStatement";
  });
  return found;
};

/** Whether the target is written only by the last thing that the expression does. */
export const writesOnce = (node: Expression): boolean => {
  switch (node.type) {
    case "ConditionalExpression":
      return writesOnce(node.consequent) && writesOnce(node.alternate);
    case "CallExpression":
      return node.callee.type !== "Super";
    case "Identifier":
    case "ThisExpression":
    case "NumericLiteral":
    case "StringLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
    case "MemberExpression":
    case "NewExpression":
    case "BinaryExpression":
    case "UnaryExpression":
      return true;
    default:
      return false;
  }
};

export const compileForEffect = (code: Builder, node: Expression): void => {
  const mark = code.mark();
  if (node.type === "AssignmentExpression") compileAssignment(code, node, null);
  else if (node.type === "UpdateExpression") compileUpdate(code, node, null);
  else if (node.type === "SequenceExpression") {
    for (const part of node.expressions) compileForEffect(code, part);
  } else compileOperand(code, node);
  code.release(mark);
};

/** https://tc39.es/ecma262/#sec-isanonymousfunctiondefinition */
export const isAnonymousFunction = (node: Node): boolean =>
  node.type === "ArrowFunctionExpression" ||
  ((node.type === "FunctionExpression" || node.type === "ClassExpression") && node.id === null);

/** A name that is known now, or the register of a computed key. */
export type Name = string | Register;

/** https://tc39.es/ecma262/#sec-runtime-semantics-namedevaluation */
export const compileNamed = (
  code: Builder,
  node: Expression,
  target: Register,
  name: Name,
): void => {
  if (!isAnonymousFunction(node)) return compileInto(code, node, target);
  const mark = code.mark();
  if (node.type === "ClassExpression") compileClass(code, node, target, name);
  else if (node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression") {
    compileFunction(code, node, target, name);
  }
  code.release(mark);
};

export const compileNamedOperand = (code: Builder, node: Expression, name: Name): Register => {
  if (!isAnonymousFunction(node)) return compileOperand(code, node);
  const target = code.temporary();
  compileNamed(code, node, target, name);
  return target;
};

const generate = (code: Builder, node: Expression, target: Register): void => {
  switch (node.type) {
    case "Identifier":
      return move(code, target, readIdentifier(code, node, target));
    case "ThisExpression":
    case "MetaProperty":
      if (node.binding === null) return code.at(node).emit(op.ImportMeta, target);
      return move(
        code,
        target,
        readVariable(code.at(node), variableOf(code, node.binding), target),
      );
    case "RuntimeHelper":
      return code.at(node).emit(op.LoadHelper, target, code.constant(node.name));
    case "StringLiteral":
    case "NumericLiteral":
    case "BigIntLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
    case "RegExpLiteral":
      return compileLiteral(code, node, target);
    case "TemplateLiteral":
      return compileTemplate(code, node, target);
    case "TaggedTemplateExpression":
      return compileTaggedTemplate(code, node, target);
    case "ArrayExpression":
      return compileArray(code, node.elements, target);
    case "ObjectExpression":
      return compileObject(code, node, target);
    case "FunctionExpression":
      return compileFunction(code, node, target, node.id?.name ?? "");
    case "ArrowFunctionExpression":
      return compileFunction(code, node, target, "");
    case "ClassExpression":
      return compileClass(code, node, target, node.id?.name ?? "");
    case "MemberExpression":
      return compileMember(code, node, target);
    case "OptionalMemberExpression":
    case "OptionalCallExpression":
      return compileChain(code, node, target);
    case "CallExpression":
      return compileCall(code, node, target);
    case "NewExpression":
      return compileNew(code, node, target);
    case "ImportExpression":
      return compileImport(code, node, target);
    case "UnaryExpression":
      return compileUnary(code, node, target);
    case "UpdateExpression":
      return compileUpdate(code, node, target);
    case "BinaryExpression":
      return compileBinary(code, node, target);
    case "AssignmentExpression":
      return compileAssignment(code, node, target);
    case "LogicalExpression":
      return compileLogicalValue(code, node, target);
    case "ConditionalExpression": {
      const otherwise = new Label();
      const end = new Label();
      compileCondition(code, node.test, false, otherwise);
      compileInto(code, node.consequent, target);
      code.emit(op.Jump, end);
      code.place(otherwise);
      compileInto(code, node.alternate, target);
      return code.place(end);
    }
    case "SequenceExpression":
      for (const part of node.expressions.slice(0, -1)) compileForEffect(code, part);
      return compileInto(code, node.expressions.at(-1)!, target);
    case "AwaitExpression":
      return compileAwait(code, node, target);
    case "YieldExpression":
      return compileYield(code, node, target);
    default:
      throw new Error(`${node.type} must be lowered before it is compiled to bytecode`);
  }
};
