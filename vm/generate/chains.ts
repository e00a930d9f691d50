// https://tc39.es/ecma262/#sec-optional-chains

import type {
  Expression,
  OptionalCallExpression,
  OptionalMemberExpression,
} from "../../compiler/syntax/ast.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Label, type Builder } from "./builder.js";
import { compileCallee, finishCall, type Callee } from "./calls.js";
import { compileHeld, compileInto } from "./expressions.js";
import { loadConstant } from "./literals.js";
import { deleteFrom, memberOf, readOnly } from "./references.js";
import { move } from "./variables.js";

type Link = OptionalMemberExpression | OptionalCallExpression;

const isLink = (node: Expression): node is Link =>
  node.type === "OptionalMemberExpression" || node.type === "OptionalCallExpression";

/** Evaluates the object of a link into `target`, and jumps to `cut` if the chain ends there. */
const compileObjectOf = (
  code: Builder,
  { object, optional }: OptionalMemberExpression,
  target: Register,
  cut: Label,
): Register => {
  if (isLink(object)) compileLink(code, object, target, cut);
  else compileInto(code, object, target);
  if (optional) code.emit(op.IfNullish, target, 1, cut);
  return target;
};

const compileMethod = (code: Builder, node: OptionalMemberExpression, cut: Label): Callee => {
  const receiver = compileObjectOf(code, node, code.temporary(), cut);
  return { callable: memberOf(code, node, receiver, readOnly).read(code.temporary()), receiver };
};

const compileCalleeOf = (code: Builder, node: OptionalCallExpression, cut: Label): Callee => {
  const { callee } = node;
  if (callee.type === "OptionalMemberExpression") return compileMethod(code, callee, cut);
  if (!isLink(callee)) return compileCallee(code, callee, node.arguments);
  const callable = code.temporary();
  compileLink(code, callee, callable, cut);
  return { callable, receiver: undefinedRegister };
};

const compileLink = (code: Builder, node: Link, target: Register, cut: Label): void => {
  const mark = code.mark();
  if (node.type === "OptionalCallExpression") {
    const callee = compileCalleeOf(code, node, cut);
    if (node.optional) code.emit(op.IfNullish, callee.callable, 1, cut);
    finishCall(code, node, callee, target);
  } else if (node.object.type === "Identifier") {
    const object = compileHeld(code, node.object, [node.property], target);
    code.emit(op.IfNullish, object, 1, cut);
    memberOf(code, node, object, readOnly).read(target);
  } else {
    memberOf(code, node, compileObjectOf(code, node, target, cut), readOnly).read(target);
  }
  code.release(mark);
};

/** Ends a chain with what it does when a `?.` cuts it short. */
const placeCut = (code: Builder, cut: Label, generate: () => void): void => {
  const end = new Label();
  code.emit(op.Jump, end);
  code.place(cut);
  generate();
  code.place(end);
};

export const compileChain = (code: Builder, node: Link, target: Register): void => {
  const cut = new Label();
  compileLink(code, node, target, cut);
  placeCut(code, cut, () => move(code, target, undefinedRegister));
};

/** `(object?.method)()` keeps its `this`. */
export const compileChainCallee = (code: Builder, node: OptionalMemberExpression): Callee => {
  const cut = new Label();
  const callee = compileMethod(code, node, cut);
  placeCut(code, cut, () => move(code, callee.callable, undefinedRegister));
  return callee;
};

export const compileChainDeletion = (
  code: Builder,
  deletion: Expression,
  node: OptionalMemberExpression,
  target: Register,
): void => {
  const cut = new Label();
  deleteFrom(code, deletion, node, compileObjectOf(code, node, code.temporary(), cut), target);
  placeCut(code, cut, () => loadConstant(code, target, true));
};
