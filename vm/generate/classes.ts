// https://tc39.es/ecma262/#sec-runtime-semantics-classdefinitionevaluation

import type { ClassMember, ClassNode, ClassPrivateMethod } from "../../compiler/syntax/ast.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import type { Builder } from "./builder.js";
import { emitCall } from "./calls.js";
import {
  generateInstanceInitialiser,
  generateStaticInitialiser,
  isStaticElement,
  needsInitialiser,
  type ClassPlan,
  type Field,
} from "./class-fields.js";
import { generateConstructor } from "./constructors.js";
import { compileOperand, type Name } from "./expressions.js";
import { compileFunction, usesSuper } from "./functions.js";
import { compileKey, compileMethod, fixedKeyOf } from "./objects.js";
import { declareHidden, enterScope } from "./scopes.js";
import { initialiseVariable, move, readVariable, variableOf, type Variable } from "./variables.js";

const isPrivateMethod = (member: ClassMember): member is ClassPrivateMethod =>
  member.type === "ClassPrivateMethod";

const define = (code: Builder, variable: Variable, create: (value: Register) => void): void => {
  const mark = code.mark();
  const value = code.temporary();
  create(value);
  initialiseVariable(code, variable, value);
  code.release(mark);
};

/** Makes the names of the static or the instance methods, and gives the brand that they share. */
const declarePrivateMethods = (
  code: Builder,
  node: ClassNode,
  className: string,
  isStatic: boolean,
): Variable | null => {
  const methods = node.body.body
    .filter(isPrivateMethod)
    .filter((method) => method.static === isStatic);
  if (methods.length === 0) return null;
  const brand = declareHidden(code, "brand");
  define(code, brand, (value) =>
    code.emit(op.NewBrand, value, code.constant([className, isStatic])),
  );
  for (const binding of new Set(methods.map(({ key }) => key.binding!))) {
    define(code, variableOf(code, binding), (value) =>
      code.emit(op.NewPrivateMethod, value, readVariable(code, brand), code.constant(binding.name)),
    );
  }
  return brand;
};

const planClass = (code: Builder, node: ClassNode, className: string): ClassPlan => {
  const computedKeys = new Map<Field, Variable>();
  for (const member of node.body.body) {
    if (member.type === "ClassPrivateProperty") {
      const binding = member.key.binding!;
      define(code, variableOf(code, binding), (value) =>
        code.emit(op.NewPrivateField, value, code.constant(binding.name)),
      );
    } else if (member.type === "ClassProperty" && fixedKeyOf(member) === null) {
      computedKeys.set(member, declareHidden(code, "key", true));
    }
  }
  const brand = declarePrivateMethods(code, node, className, false);
  return { node, brand, computedKeys, hasInitialiser: needsInitialiser(node) };
};

const compilePrivateMethod = (code: Builder, method: ClassPrivateMethod, home: Register): void => {
  const callable = code.temporary();
  compileFunction(code, method, callable, `#${method.key.id.name}`);
  if (usesSuper(method.scope)) code.emit(op.SetHome, callable, home);
  const name = readVariable(code, variableOf(code, method.key.binding));
  code.emit(op.DefinePrivateMethod, name, callable, code.constant(method.kind));
};

const compileMembers = (code: Builder, plan: ClassPlan, constructor: Register): void => {
  for (const member of plan.node.body.body) {
    if (member.type === "StaticBlock") continue;
    const mark = code.mark();
    const home = member.static ? constructor : constructor + 1;
    if (member.type === "ClassPrivateMethod") {
      compilePrivateMethod(code, member, home);
    } else if (member.type === "ClassMethod" && member.kind !== "constructor") {
      compileMethod(code, member, home);
    } else if (member.type === "ClassProperty") {
      const key = compileKey(code, member);
      if (typeof key !== "string") initialiseVariable(code, plan.computedKeys.get(member)!, key);
    }
    code.release(mark);
  }
};

const createInitialiser = (code: Builder, index: number, home: Register): Register => {
  const callable = code.temporary();
  code.emit(op.NewFunction, callable, index);
  code.emit(op.SetHome, callable, home);
  return callable;
};

export const compileClass = (
  code: Builder,
  node: ClassNode,
  target: Register,
  name: Name,
): void => {
  const scope = node.scope!;
  const className = typeof name === "string" ? name : "";
  enterScope(code, scope);
  const plan = planClass(code, node, className);
  const staticBrand = declarePrivateMethods(code, node, className, true);

  const constructor = code.pair();
  const parent = node.superClass ? compileOperand(code, node.superClass) : undefinedRegister;
  const index = generateConstructor(code, plan, className);
  code.at(node.superClass ?? node).emit(op.NewClass, constructor, parent, index);
  if (typeof name !== "string") code.emit(op.NameFunction, constructor, name, code.constant(""));
  compileMembers(code, plan, constructor);

  if (plan.hasInitialiser) {
    const fields = createInitialiser(
      code,
      generateInstanceInitialiser(code, plan),
      constructor + 1,
    );
    code.emit(op.SetInitialiser, constructor, fields);
  }
  const ownName = scope.bindings.find(({ kind }) => kind === "own-name");
  if (ownName !== undefined) initialiseVariable(code, variableOf(code, ownName), constructor);
  if (staticBrand !== null) {
    code.emit(op.AddPrivate, constructor, readVariable(code, staticBrand), undefinedRegister);
  }
  if (node.body.body.some(isStaticElement)) {
    const callable = createInitialiser(code, generateStaticInitialiser(code, plan), constructor);
    emitCall(code.at(node), callable, { callable, receiver: constructor }, null, []);
  }
  move(code, target, constructor);
};
