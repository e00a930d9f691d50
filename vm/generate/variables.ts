// Where variables live, and the instructions that reach them.

import { isConstant, type Binding } from "../../compiler/analysis/scope.js";
import type { Expression, Identifier } from "../../compiler/syntax/ast.js";
import { undefinedRegister, type Failure, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Builder } from "./builder.js";

/**
 * - `register`: in its function's frame. A closure copies the value, which by then is final.
 * - `box`: in a box that the frame and its closures share.
 * - `module`: in a box that exists once, so that instructions point straight at it.
 */
export type Storage = "register" | "box" | "module";

export interface Variable {
  readonly name: string;
  readonly owner: Builder;
  readonly storage: Storage;
  /** A register of `owner`, or a place among the module's variables. */
  readonly index: number;
  readonly hasDeadZone: boolean;
}

export const variableOf = (code: Builder, binding: Binding | null): Variable =>
  code.module.storage.get(binding!)!;

export const isInRegister = (code: Builder, variable: Variable): boolean =>
  variable.storage === "register" && variable.owner === code;

export const move = (code: Builder, target: Register, source: Register): void => {
  if (target !== source) code.emit(op.Move, target, source);
};

export const fail = (code: Builder, failure: Failure): void =>
  code.emit(op.Fail, code.constant(failure));

/** Gives the register that holds the value: the variable's own, or else `scratch`. */
export const readVariable = (
  code: Builder,
  variable: Variable,
  scratch?: Register,
  mayBeUninitialised = variable.hasDeadZone,
): Register => {
  const { storage, index, name } = variable;
  if (isInRegister(code, variable)) {
    if (mayBeUninitialised) code.emit(op.CheckInitialised, index, code.constant(name));
    return index;
  }
  const target = scratch ?? code.temporary();
  if (storage === "module") code.emit(op.GetModuleVariable, target, index);
  else if (storage === "register") code.emit(op.GetCapture, target, code.captureOf(variable));
  else if (variable.owner === code) code.emit(op.GetBox, target, index, code.constant(name));
  else code.emit(op.GetCapturedBox, target, code.captureOf(variable), code.constant(name));
  return target;
};

/** The register that holds a boxed variable's box. */
export const boxOf = (code: Builder, variable: Variable): Register => {
  if (variable.owner === code) return variable.index;
  const box = code.temporary();
  code.emit(op.GetCapture, box, code.captureOf(variable));
  return box;
};

/** Gives a variable its first value, which ends its dead zone. */
export const initialiseVariable = (code: Builder, variable: Variable, source: Register): void => {
  if (variable.storage === "register") move(code, variable.index, source);
  else if (variable.storage === "box") code.emit(op.InitialiseBox, boxOf(code, variable), source);
  else code.emit(op.InitialiseModuleVariable, source, variable.index);
};

/** Whether it is `undefined` or `void 0`. */
export const isUndefined = (node: Expression): boolean =>
  node.type === "UnaryExpression"
    ? node.operator === "void" && node.argument.type === "NumericLiteral"
    : node.type === "Identifier" && node.name === "undefined" && node.binding === null;

export const readIdentifier = (code: Builder, node: Identifier, scratch?: Register): Register => {
  if (isUndefined(node)) return undefinedRegister;
  code.atOffset(node.start);
  if (node.binding !== null) {
    return readVariable(code, variableOf(code, node.binding), scratch, node.mayBeUninitialised);
  }
  const target = scratch ?? code.temporary();
  code.emit(op.GetGlobal, target, code.constant(node.name));
  return target;
};

/** The register that an assignment to the name can write with no check, if there is one. */
export const assignableRegister = (code: Builder, node: Identifier): Register | null => {
  const { binding } = node;
  if (binding === null || isConstant(binding) || node.mayBeUninitialised) return null;
  const variable = variableOf(code, binding);
  return isInRegister(code, variable) ? variable.index : null;
};

export const assignIdentifier = (code: Builder, node: Identifier, source: Register): void => {
  const { binding } = node;
  const name = code.constant(node.name);
  if (binding === null) return code.emit(op.SetGlobal, source, name);
  const variable = variableOf(code, binding);
  const { storage, index } = variable;
  if (isConstant(binding)) {
    if (node.mayBeUninitialised && binding.kind !== "import") readVariable(code, variable);
    fail(code, "constant-assignment");
  } else if (storage === "register") {
    if (node.mayBeUninitialised) code.emit(op.CheckInitialised, index, name);
    move(code, index, source);
  } else if (storage === "module") {
    code.emit(op.SetModuleVariable, source, index);
  } else if (variable.owner === code) {
    code.emit(op.SetBox, index, source, name);
  } else {
    code.emit(op.SetCapturedBox, code.captureOf(variable), source, name);
  }
};
