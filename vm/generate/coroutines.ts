// https://tc39.es/ecma262/#sec-generator-function-definitions-runtime-semantics-evaluation

import type { AwaitExpression, Expression, YieldExpression } from "../../compiler/syntax/ast.js";
import { describeExpression } from "../../runtime/engine/positions.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Label, type Builder } from "./builder.js";
import { emitCall } from "./calls.js";
import { emitReturn } from "./exits.js";
import { compileOperand } from "./expressions.js";
import { fail, move } from "./variables.js";

export const compileAwait = (code: Builder, node: AwaitExpression, target: Register): void => {
  const value = compileOperand(code, node.argument, target);
  code.at(node).emit(op.Await, target, value);
};

/** Stops the frame. It goes on after this with a value in `target`, or returns that value. */
export const emitSuspension = (
  code: Builder,
  opcode: number,
  target: Register,
  value: Register,
): void => {
  const onReturn = new Label();
  const end = new Label();
  code.emit(opcode, target, value, onReturn);
  code.emit(op.Jump, end);
  code.place(onReturn);
  emitReturn(code, target);
  code.place(end);
};

const compileDelegation = (
  code: Builder,
  node: YieldExpression,
  argument: Expression,
  target: Register,
): void => {
  const iterator = code.pair();
  const received = code.temporary();
  const result = code.temporary();
  const [next, check, pass, onThrow, onReturn, noThrow, leave, end] = Array.from(
    { length: 8 },
    () => new Label(),
  );
  const forward = (callable: Register): void =>
    emitCall(code, result, { callable, receiver: iterator }, null, [received]);
  const findMethod = (name: string, missing: Label): void => {
    code.emit(op.GetMethod, result, iterator, code.constant(name));
    code.emit(op.IfUndefined, result, 1, missing);
  };

  const iterable = compileOperand(code, argument, result);
  code
    .at(node)
    .emit(op.GetIteratorObject, iterator, iterable, code.constant(describeExpression(argument)));
  move(code, received, undefinedRegister);
  code.place(next);
  forward(iterator + 1);
  code.place(check);
  code.emit(op.IfDone, result, 1, end);
  code.place(pass);
  code.guarded(onThrow, () => code.emit(op.Yield, received, result, onReturn));
  code.emit(op.Loop, next);

  code.place(onThrow);
  code.emit(op.Catch, received);
  findMethod("throw", noThrow);
  forward(result);
  code.emit(op.Loop, check);
  code.place(noThrow);
  code.emit(op.CloseIterator, iterator);
  fail(code, "no-throw-method");

  code.place(onReturn);
  findMethod("return", leave);
  forward(result);
  code.emit(op.IfDone, result, 0, pass);
  code.emit(op.GetProperty, received, result, code.constant("value"));
  code.place(leave);
  emitReturn(code, received);

  code.at(node).place(end);
  code.emit(op.GetProperty, target, result, code.constant("value"));
};

export const compileYield = (code: Builder, node: YieldExpression, target: Register): void => {
  const { argument, delegate } = node;
  const { isAsync } = code.signature;
  if (delegate && !isAsync) return compileDelegation(code, node, argument!, target);
  const value = argument === null ? undefinedRegister : compileOperand(code, argument, target);
  code.at(node);
  if (delegate) {
    code.emit(op.GetAsyncDelegate, target, value, code.constant(describeExpression(argument!)));
    emitSuspension(code, op.Delegate, target, target);
  } else if (isAsync) {
    emitSuspension(code, op.Yield, target, value);
  } else {
    code.emit(op.NewResult, target, value, code.constant(false));
    emitSuspension(code, op.Yield, target, target);
  }
};
