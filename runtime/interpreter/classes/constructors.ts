// https://tc39.es/ecma262/#sec-ecmascript-function-objects-construct-argumentslist-newtarget

import { superCalledTwice, superNotAConstructor, uninitialised } from "../../engine/errors.js";
import { isConstructor, type Constructor } from "../../engine/objects.js";
import { construct, getPrototypeOf } from "../../engine/primordials.js";
import type { Context, Evaluate } from "../context.js";
import { constant } from "../expressions/literals.js";
import { unset, type Frame } from "../frame.js";
import { compileBody } from "../functions/body.js";
import type { Closure } from "../functions/closure.js";
import type { Run } from "../functions/code.js";
import { bindArguments, implicitVariable } from "../functions/parameters.js";
import type { Node } from "../tree.js";
import { defineVariable, peekVariable } from "../variables.js";

const constructParent = (
  { code }: Closure,
  parent: unknown,
  values: ArrayLike<unknown>,
  newTarget: unknown,
): object => {
  let instance: object;
  try {
    instance = construct(parent as Constructor, values as unknown[], newTarget as Constructor);
  } catch (error) {
    throw isConstructor(parent) ? error : superNotAConstructor(code.name);
  }
  code.module.thread.tracer.made(parent, instance, newTarget);
  return instance;
};

const runBaseDefault: Run = (frame, instance) =>
  frame.closure.initialiseInstance!(frame, instance as object);

const runDerivedDefault: Run = (frame, _, values, newTarget) => {
  const { closure } = frame;
  const instance = constructParent(closure, getPrototypeOf(closure.callable), values, newTarget);
  closure.initialiseInstance!(frame, instance);
  return instance;
};

const compileBase = (node: Node<"ClassMethod">, context: Context): Run => {
  const bind = bindArguments(node.scope!, node.params, context);
  const body = compileBody(node, context);
  return (frame, instance, values, newTarget) => {
    frame.closure.initialiseInstance!(frame, instance as object);
    bind(frame, instance, values, newTarget);
    return body(frame);
  };
};

const compileDerived = (node: Node<"ClassMethod">, context: Context): Run => {
  const bind = bindArguments(node.scope!, node.params, context);
  const body = compileBody(node, context);
  const variable = implicitVariable(node.scope!, "this");
  const peekThis = variable === null ? constant(unset) : peekVariable(variable, context);
  return (frame, _, values, newTarget) => {
    bind(frame, unset, values, newTarget);
    const result = body(frame);
    // The shell refuses a primitive, as any derived class of the host's does.
    if (result !== undefined) return result;
    const instance = peekThis(frame);
    if (instance === unset) throw uninitialised("this");
    return instance;
  };
};

/** `node` is null if the class leaves its constructor unwritten. */
export const compileConstructor = (
  node: Node<"ClassMethod"> | null,
  isDerived: boolean,
  context: Context,
): Run => {
  if (node === null) return isDerived ? runDerivedDefault : runBaseDefault;
  return isDerived ? compileDerived(node, context) : compileBase(node, context);
};

/** https://tc39.es/ecma262/#sec-super-keyword-runtime-semantics-evaluation */
export const compileSuperCall = (
  { binding, thisVariable, newTargetVariable, position }: Node<"Super">,
  values: Evaluate<unknown[]>,
  context: Context,
): Evaluate => {
  const constructor = peekVariable(binding!, context);
  const newTarget = peekVariable(newTargetVariable, context);
  const peekThis = peekVariable(thisVariable, context);
  const defineThis = defineVariable(thisVariable, context);
  return (frame: Frame) => {
    const closure = constructor(frame) as Closure;
    const parent: unknown = getPrototypeOf(closure.callable);
    const list = values(frame);
    frame.position = position;
    const instance = constructParent(closure, parent, list, newTarget(frame));
    if (peekThis(frame) !== unset) throw superCalledTwice();
    defineThis(frame, instance);
    closure.initialiseInstance!(frame, instance);
    return instance;
  };
};
