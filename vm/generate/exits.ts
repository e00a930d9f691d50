// Leaving statements early: `break`, `continue`, `return` and errors, and what must run on the way.

import type { Node } from "../../compiler/syntax/ast.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Label, type Builder } from "./builder.js";
import { emitCall } from "./calls.js";
import { emitDerivedResult } from "./constructors.js";
import { loadConstant } from "./literals.js";
import { move } from "./variables.js";

/** A statement that `break` or `continue` can name. */
export interface Target {
  readonly kind: "target";
  readonly labels: readonly string[];
  /** Whether a `break` without a label ends it. */
  readonly isBreakable: boolean;
  readonly onBreak: Label | null;
  readonly onContinue: Label | null;
}

export interface OpenIterator {
  readonly iterator: Register;
  readonly isAsync: boolean;
  /** Where an error in closing it is reported. */
  readonly node: Node;
}

interface Closing extends OpenIterator {
  readonly kind: "iterator";
  readonly outerHandler: Label | null;
}

/** A `finally` block. It is generated once, and `route` says where to go after it. */
interface Finaliser {
  readonly kind: "finally";
  readonly entry: Label;
  readonly route: Register;
  /** What is being returned or thrown. */
  readonly value: Register;
  readonly continuations: (() => void)[];
}

export type Exit = Target | Closing | Finaliser;

export const withExit = (code: Builder, exit: Exit, generate: () => void): void => {
  code.exits.push(exit);
  generate();
  code.exits.pop();
};

/** https://tc39.es/ecma262/#sec-asynciteratorclose */
const closeAsync = (code: Builder, iterator: Register): void => {
  const mark = code.mark();
  const result = code.temporary();
  const end = new Label();
  code.emit(op.GetMethod, result, iterator, code.constant("return"));
  code.emit(op.IfUndefined, result, 1, end);
  emitCall(code, result, { callable: result, receiver: iterator }, null, []);
  code.emit(op.Await, result, result);
  code.emit(op.CheckResult, result);
  code.place(end);
  code.release(mark);
};

const close = (code: Builder, { iterator, isAsync, node }: OpenIterator): void => {
  if (isAsync) closeAsync(code.at(node), iterator);
  else code.at(node).emit(op.CloseIterator, iterator);
};

const abandon = (code: Builder, { iterator, isAsync, node }: OpenIterator): void => {
  if (!isAsync) return code.at(node).emit(op.AbandonIterator, iterator);
  const ignore = new Label();
  const end = new Label();
  code.guarded(ignore, () => closeAsync(code.at(node), iterator));
  code.emit(op.Jump, end);
  code.place(ignore);
  code.emit(op.Catch, code.temporary());
  code.place(end);
};

/** Generates code that closes the iterator if it is left in any way but by its end. */
export const withIterator = (code: Builder, open: OpenIterator, generate: () => void): void => {
  const onError = new Label();
  const end = new Label();
  const exit: Exit = { ...open, kind: "iterator", outerHandler: code.handler };
  withExit(code, exit, () => code.guarded(onError, generate));
  code.emit(op.Jump, end);
  const mark = code.mark();
  const error = code.temporary();
  code.place(onError);
  code.emit(op.Catch, error);
  abandon(code, open);
  code.emit(op.Rethrow, error);
  code.release(mark);
  code.place(end);
};

const enterFinaliser = (code: Builder, exit: Finaliser, continuation: () => void): void => {
  loadConstant(code, exit.route, exit.continuations.push(continuation));
  code.emit(op.Jump, exit.entry);
};

export const withFinaliser = (code: Builder, body: () => void, finaliser: () => void): void => {
  const exit: Finaliser = {
    kind: "finally",
    entry: new Label(),
    route: code.reserve(),
    value: code.temporary(),
    continuations: [],
  };
  const onError = new Label();
  withExit(code, exit, () => code.guarded(onError, body));
  move(code, exit.route, undefinedRegister);
  code.emit(op.Jump, exit.entry);
  code.place(onError);
  code.emit(op.Catch, exit.value);
  enterFinaliser(code, exit, () => code.emit(op.Rethrow, exit.value));
  code.place(exit.entry);
  finaliser();

  const end = new Label();
  code.emit(op.IfUndefined, exit.route, 1, end);
  exit.continuations.forEach((continuation, index) => {
    const next = new Label();
    code.emit(op.IfSameNumber, exit.route, code.constant(index + 1), 0, next);
    continuation();
    code.place(next);
  });
  code.place(end);
};

/** Leaves all but the outermost `depth` exits, carrying `value`, and then generates `arrive`. */
const leave = (
  code: Builder,
  depth: number,
  value: Register,
  arrive: (value: Register) => void,
): void => {
  for (let index = code.exits.length - 1; index >= depth; index--) {
    const exit = code.exits[index];
    if (exit.kind === "iterator") code.guarded(exit.outerHandler, () => close(code, exit));
    if (exit.kind !== "finally") continue;
    move(code, exit.value, value);
    return enterFinaliser(code, exit, () => leave(code, depth, exit.value, arrive));
  }
  arrive(value);
};

export const emitJump = (code: Builder, way: "onBreak" | "onContinue", label?: string): void => {
  const depth = code.exits.findLastIndex(
    (exit) =>
      exit.kind === "target" &&
      exit[way] !== null &&
      (label === undefined ? exit.isBreakable : exit.labels.includes(label)),
  );
  const destination = (code.exits[depth] as Target)[way]!;
  leave(code, depth + 1, undefinedRegister, () => code.emit(op.Jump, destination));
};

const finishFunction = (code: Builder, value: Register): void => {
  const { kind, isGenerator, isAsync } = code.signature;
  const wraps = isGenerator && !isAsync;
  if (!wraps && kind !== "derived-constructor") return code.emit(op.Return, value);
  const mark = code.mark();
  const result = code.temporary();
  if (wraps) code.emit(op.NewResult, result, value, code.constant(true));
  else code.guarded(null, () => emitDerivedResult(code, result, value));
  code.emit(op.Return, result);
  code.release(mark);
};

export const emitReturn = (code: Builder, value: Register): void =>
  leave(code, 0, value, (result) => finishFunction(code, result));
