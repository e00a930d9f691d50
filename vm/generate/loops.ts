// https://tc39.es/ecma262/#sec-iteration-statements

import type {
  DoWhileStatement,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  Loop,
  WhileStatement,
} from "../../compiler/syntax/ast.js";
import { describeExpression } from "../../runtime/engine/positions.js";
import type { Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Label, type Builder } from "./builder.js";
import { emitCall } from "./calls.js";
import { compileCondition } from "./conditions.js";
import { withExit, withIterator, type Target } from "./exits.js";
import { compileForEffect, compileOperand } from "./expressions.js";
import { compilePattern, directRegister } from "./patterns.js";
import { enterScope, renewBoxes } from "./scopes.js";
import { compileStatement, modeOf } from "./statements.js";

type ForEach = ForOfStatement | ForInStatement;

/** Generates the body, and places the label that `continue` goes to after it. */
const compileBody = (code: Builder, node: Loop, labels: readonly string[]): void => {
  const onContinue = new Label();
  const target: Target = { kind: "target", labels, isBreakable: true, onBreak: null, onContinue };
  withExit(code, target, () => compileStatement(code, node.body));
  code.place(onContinue);
};

const compileCounted = (
  code: Builder,
  node: ForStatement | WhileStatement | DoWhileStatement,
  labels: readonly string[],
  end: Label,
): void => {
  const top = new Label();
  if (node.type === "ForStatement") {
    enterScope(code, node.scope);
    if (node.init?.type === "VariableDeclaration") compileStatement(code, node.init);
    else if (node.init !== null) compileForEffect(code, node.init);
    renewBoxes(code, node.scope);
  }
  code.place(top);
  if (node.type !== "DoWhileStatement" && node.test) compileCondition(code, node.test, false, end);
  compileBody(code, node, labels);
  if (node.type === "DoWhileStatement") compileCondition(code, node.test, false, end);
  if (node.type === "ForStatement") {
    renewBoxes(code, node.scope);
    if (node.update !== null) compileForEffect(code, node.update);
  }
  code.at(node).emit(op.Loop, top);
};

const openIterator = (code: Builder, node: ForEach, iterator: Register): void => {
  const mark = code.mark();
  if (node.scope?.bindings.some(({ hasDeadZone }) => hasDeadZone)) enterScope(code, node.scope);
  const subject = compileOperand(code, node.right);
  code.at(node.right);
  if (node.type === "ForInStatement") {
    code.emit(op.GetKeyIterator, iterator, subject);
  } else {
    const text = code.constant(describeExpression(node.right));
    code.emit(node.await ? op.GetAsyncIterator : op.GetIterator, iterator, subject, text);
  }
  code.release(mark);
};

/** The step comes last, so that a turn over an array takes one instruction. */
const compileForEach = (
  code: Builder,
  node: ForEach,
  labels: readonly string[],
  end: Label,
): void => {
  const { left } = node;
  const isAsync = node.type === "ForOfStatement" && node.await;
  const iterator = code.pair();
  openIterator(code, node, iterator);
  const top = new Label();
  const step = new Label();
  code.emit(op.Jump, step);
  code.place(top);

  const scratch = code.temporary();
  enterScope(code, node.scope);
  const isDeclaration = left.type === "VariableDeclaration";
  const pattern = isDeclaration ? left.declarations[0].id : left;
  const mode = isDeclaration ? modeOf(left) : "assign";
  const value = directRegister(code, pattern, mode) ?? scratch;
  withIterator(code, { iterator, isAsync, node: node.right }, () => {
    compilePattern(code, pattern, value, mode, null);
    compileBody(code, node, labels);
  });

  code.at(node.right).place(step);
  if (!isAsync) code.emit(op.NextIndex, value, iterator, top, end);
  emitCall(code, scratch, { callable: iterator + 1, receiver: iterator }, null, []);
  if (isAsync) code.emit(op.Await, scratch, scratch);
  code.emit(op.NextResult, value, scratch, top);
};

export const compileLoop = (code: Builder, node: Loop, labels: readonly string[]): void => {
  const onBreak = new Label();
  const target: Target = { kind: "target", labels, isBreakable: true, onBreak, onContinue: null };
  code.loopDepth++;
  withExit(code, target, () => {
    if (node.type === "ForOfStatement" || node.type === "ForInStatement") {
      compileForEach(code, node, labels, onBreak);
    } else {
      compileCounted(code, node, labels, onBreak);
    }
  });
  code.loopDepth--;
  code.place(onBreak);
};
