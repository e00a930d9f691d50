// https://tc39.es/ecma262/#sec-ecmascript-function-objects-construct-argumentslist-newtarget

import type { ClassMethod } from "../../compiler/syntax/ast.js";
import { thisRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { Builder, noParameters } from "./builder.js";
import { emitCall } from "./calls.js";
import { addInstanceMembers, type ClassPlan } from "./class-fields.js";
import { generateBody } from "./functions.js";
import { boxOf, initialiseVariable } from "./variables.js";

/** The constructor whose `super(...)` is being generated. Arrows may stand between. */
export const constructorOf = (code: Builder): Builder =>
  code.classPlan === null ? constructorOf(code.parent!) : code;

/** What is "not a constructor" when `super(...)` has nothing to call. */
export const describeParent = ({ signature }: Builder): string =>
  `Super constructor null of ${signature.name || "anonymous class"}`;

const loadHome = (code: Builder): Register => {
  const home = code.temporary();
  code.emit(op.LoadHome, home);
  return home;
};

const initialiseInstance = (code: Builder, instance: Register, home?: Register): void => {
  const plan = constructorOf(code).classPlan!;
  const mark = code.mark();
  if (plan.hasInitialiser) {
    const callable = code.temporary();
    code.emit(op.GetInitialiser, callable, home ?? loadHome(code));
    emitCall(code, callable, { callable, receiver: instance }, null, []);
  } else {
    addInstanceMembers(code, plan, instance);
  }
  code.release(mark);
};

/** The value of a derived constructor's `this`, or the mark of its dead zone. */
const peekThis = (code: Builder): Register => {
  const variable = constructorOf(code).derivedThis;
  if (variable?.storage === "register") return variable.index;
  const value = code.temporary();
  if (variable === null) code.emit(op.LoadUninitialised, value);
  else code.emit(op.PeekBox, value, boxOf(code, variable));
  return value;
};

/** What follows the construction in `super(...)`. */
export const bindThis = (code: Builder, instance: Register, home: Register): void => {
  code.emit(op.CheckThisUnbound, peekThis(code));
  initialiseVariable(code, constructorOf(code).derivedThis!, instance);
  initialiseInstance(code, instance, home);
};

export const emitDerivedResult = (code: Builder, target: Register, value: Register): void =>
  code.emit(op.DerivedResult, target, value, peekThis(code));

/** Passes its arguments on without iterating over them, as the standard asks. */
const generateDefaultDerived = (code: Builder): number => {
  const values = code.reserve();
  const home = loadHome(code);
  const instance = code.temporary();
  const newTarget = code.temporary();
  code.emit(op.SuperConstructor, instance, home);
  code.emit(op.LoadNewTarget, newTarget);
  const text = code.constant(describeParent(code));
  code.emit(op.ConstructSpread, instance, instance, newTarget, values, text);
  initialiseInstance(code, instance, home);
  code.emit(op.Return, instance);
  return code.finish({ ...noParameters, hasRest: true });
};

export const generateConstructor = (parent: Builder, plan: ClassPlan, name: string): number => {
  const { superClass, body, start, end } = plan.node;
  const kind = superClass === null ? "base-constructor" : "derived-constructor";
  const signature = { name, kind, isAsync: false, isGenerator: false, start, end } as const;
  const code = new Builder(parent.module, parent, signature);
  code.classPlan = plan;
  const written = body.body.find(
    (member): member is ClassMethod =>
      member.type === "ClassMethod" && member.kind === "constructor",
  );
  if (superClass !== null)
    return written ? generateBody(code, written) : generateDefaultDerived(code);
  if (written) return generateBody(code, written, () => initialiseInstance(code, thisRegister));
  initialiseInstance(code, thisRegister);
  code.emit(op.Return, thisRegister);
  return code.finish(noParameters);
};
