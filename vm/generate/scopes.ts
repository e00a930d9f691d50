// Entering a scope: each binding gets its storage, and hoisted declarations their values.

import type { Binding, Scope } from "../../compiler/analysis/scope.js";
import type { FunctionDeclaration } from "../../compiler/syntax/ast.js";
import { walk } from "../../compiler/syntax/traverse.js";
import { thisRegister, undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Builder } from "./builder.js";
import { compileFunction, generateFunction } from "./functions.js";
import {
  initialiseVariable,
  readVariable,
  variableOf,
  type Storage,
  type Variable,
} from "./variables.js";

const runsOnce = (code: Builder): boolean => code.parent === null && code.loopDepth === 0;

/** Whether it is a function that names itself, and so captures its variable before that is set. */
const isRecursive = (binding: Binding): boolean => {
  const { declaration } = binding;
  const value = declaration.type === "VariableDeclarator" ? declaration.init : null;
  if (value?.type !== "ArrowFunctionExpression" && value?.type !== "FunctionExpression")
    return false;
  let found = false;
  walk(value, (node) => !(found ||= node.type === "Identifier" && node.binding === binding));
  return found;
};

/** Whether a closure could see the binding change after it was made. */
export const needsBox = (binding: Binding): boolean =>
  binding.captured &&
  (binding.assigned ||
    binding.hasDeadZone ||
    binding.kind === "var" ||
    binding.kind === "function" ||
    isRecursive(binding) ||
    // Methods are made before their class's name is bound.
    (binding.kind === "own-name" && binding.scope.kind === "class"));

const storageOf = (code: Builder, binding: Binding): Storage => {
  const isHoistedInModule = binding.kind === "function" && binding.scope.parent === null;
  if (binding.exported || binding.kind === "import" || isHoistedInModule) return "module";
  if (binding.captured && runsOnce(code)) return "module";
  return needsBox(binding) ? "box" : "register";
};

const addModuleVariable = (code: Builder, name: string, binding: Binding | null): number =>
  code.module.variables.push({
    name,
    isTopLevel: binding?.scope.parent === null,
    initial: binding?.kind === "var" ? "undefined" : "uninitialised",
  }) - 1;

/** Says that the binding lives in a register that is set up already. */
export const adoptRegister = (
  code: Builder,
  binding: Binding,
  index: Register,
  storage: Storage = "register",
): void => {
  const variable = { name: binding.name, owner: code, storage, index, hasDeadZone: false };
  code.module.storage.set(binding, variable);
};

/** A variable that the generator needs for itself. Closures may read it once it has its value. */
export const declareHidden = (code: Builder, name: string, isCapturedEarly = false): Variable => {
  const shared = { name, owner: code, hasDeadZone: false };
  if (runsOnce(code)) {
    return { ...shared, storage: "module", index: addModuleVariable(code, name, null) };
  }
  const index = code.reserve();
  if (isCapturedEarly) code.emit(op.NewEmptyBox, index);
  return { ...shared, storage: isCapturedEarly ? "box" : "register", index };
};

const declare = (code: Builder, binding: Binding, storage: Storage, hasDeadZone: boolean): void => {
  const { name } = binding;
  const index = storage === "module" ? addModuleVariable(code, name, binding) : code.reserve();
  code.module.storage.set(binding, { name, owner: code, storage, index, hasDeadZone });
  if (storage === "module") return;
  if (binding.kind === "var") {
    code.emit(storage === "box" ? op.NewBox : op.Move, index, undefinedRegister);
  } else if (storage === "box") {
    code.emit(op.NewEmptyBox, index);
  } else if (hasDeadZone) {
    code.emit(op.LoadUninitialised, index);
  }
};

const declareThis = (code: Builder, binding: Binding): void => {
  if (code.signature.kind === "derived-constructor" && binding.scope.kind === "function") {
    declare(code, binding, binding.captured ? "box" : "register", true);
    code.derivedThis = variableOf(code, binding);
  } else {
    adoptRegister(code, binding, thisRegister);
  }
};

const declareLoaded = (code: Builder, binding: Binding, opcode: number): void => {
  const register = code.reserve();
  code.emit(opcode, register);
  adoptRegister(code, binding, register);
};

/** Gives storage to each binding of the scope that `isPlaced` does not claim. */
export const declareBindings = (
  code: Builder,
  scope: Scope,
  isPlaced: (binding: Binding) => boolean = () => false,
): void => {
  for (const binding of scope.bindings) {
    const { kind, name } = binding;
    if (isPlaced(binding)) continue;
    if (kind === "implicit" && name === "this") declareThis(code, binding);
    else if (kind === "implicit" && name === "super") declareLoaded(code, binding, op.LoadHome);
    else if (kind === "implicit") declareLoaded(code, binding, op.LoadNewTarget);
    else if (kind === "own-name" && scope.kind === "function") {
      declareLoaded(code, binding, op.LoadCallee);
    } else declare(code, binding, storageOf(code, binding), binding.hasDeadZone);
  }
};

const bindingOfFunction = (scope: Scope, { id }: FunctionDeclaration): Binding =>
  id?.binding ?? scope.bindings.find(({ name }) => name === "*default*")!;

export const hoistFunctions = (code: Builder, scope: Scope): void => {
  for (const declaration of scope.functions) {
    const variable = variableOf(code, bindingOfFunction(scope, declaration));
    const name = declaration.id?.name ?? "default";
    if (scope.parent === null) {
      // Another module of a cycle may call it before this one runs.
      const { variables } = code.module;
      const initial = generateFunction(code, declaration, name);
      variables[variable.index] = { ...variables[variable.index], initial };
    } else {
      const mark = code.mark();
      const closure = code.temporary();
      compileFunction(code, declaration, closure, name);
      initialiseVariable(code, variable, closure);
      code.release(mark);
    }
  }
};

/** A body's `var` that is named like a parameter starts with that parameter's value. */
const copyParameters = (code: Builder, scope: Scope): void => {
  for (const binding of scope.bindings) {
    const outer = binding.kind === "var" ? scope.parent!.names.get(binding.name) : undefined;
    if (outer === undefined || outer.kind === "own-name") continue;
    const mark = code.mark();
    const value = readVariable(code, variableOf(code, outer));
    initialiseVariable(code, variableOf(code, binding), value);
    code.release(mark);
  }
};

export const enterScope = (code: Builder, scope: Scope | null): void => {
  if (scope === null) return;
  declareBindings(code, scope);
  if (scope.kind === "body") copyParameters(code, scope);
  hoistFunctions(code, scope);
};

/** https://tc39.es/ecma262/#sec-createperiterationenvironment */
export const renewBoxes = (code: Builder, scope: Scope | null): void => {
  for (const binding of scope?.bindings ?? []) {
    const variable = variableOf(code, binding);
    if (variable.storage !== "box") continue;
    const mark = code.mark();
    code.emit(op.NewBox, variable.index, readVariable(code, variable));
    code.release(mark);
  }
};
