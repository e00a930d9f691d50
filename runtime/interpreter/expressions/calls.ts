// https://tc39.es/ecma262/#sec-function-calls

import { notAConstructor, notAFunction } from "../../engine/errors.js";
import { isConstructor, type Callable, type Constructor } from "../../engine/objects.js";
import { apply, construct } from "../../engine/primordials.js";
import { compileSuperCall } from "../classes/constructors.js";
import type { Context, Evaluate } from "../context.js";
import { describe } from "../describe.js";
import type { Frame } from "../frame.js";
import { compileReference } from "../references.js";
import type { Expression, Node } from "../tree.js";
import { compileExpression } from "./expression.js";
import { compileList } from "./lists.js";
import { compileChainCallee, skipped } from "./optional-chains.js";

/** What is called: first the `this` of the call, then the function, which may be read from it. */
export interface Callee {
  readonly receiver: Evaluate;
  readonly method: (frame: Frame, receiver: unknown) => unknown;
}

export const compileMemberCallee = (node: Node<"MemberExpression">, context: Context): Callee => {
  const { base, key, get } = compileReference(node, node.position, context);
  const method = (frame: Frame, receiver: unknown) => get(frame, receiver, key(frame, receiver));
  return { receiver: base, method: context.once(method) };
};

/** `(a?.b)()` still has `a` as its `this`. */
const compileClosedChainCallee = (
  node: Node<"OptionalMemberExpression">,
  context: Context,
): Callee => {
  const { receiver, method } = compileChainCallee(node, context);
  return {
    receiver,
    method: (frame, base) => (base === skipped ? undefined : method(frame, base)),
  };
};

export const compileInvocation = (
  node: Expression,
  values: Evaluate<unknown[]>,
  position: number,
  context: Context,
): Evaluate => {
  if (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") {
    const { receiver, method } =
      node.type === "MemberExpression"
        ? compileMemberCallee(node, context)
        : compileClosedChainCallee(node, context);
    return (frame) => {
      const base = receiver(frame);
      return call(frame, method(frame, base), base, values(frame), node, position);
    };
  }
  const callee = compileExpression(node, context);
  return (frame) => call(frame, callee(frame), undefined, values(frame), node, position);
};

export const call = (
  frame: Frame,
  callable: unknown,
  receiver: unknown,
  values: unknown[],
  callee: Expression,
  position: number,
): unknown => {
  frame.position = position;
  if (typeof callable !== "function") throw notAFunction(describe(callee));
  const result = apply(callable as Callable, receiver, values);
  frame.closure.code.module.thread.tracer.called(callable, receiver, values, result);
  return result;
};

export const compileCall = (node: Node<"CallExpression">, context: Context): Evaluate => {
  const values = compileList(node.arguments, context);
  return node.callee.type === "Super"
    ? compileSuperCall(node.callee, values, context)
    : compileInvocation(node.callee, values, node.position, context);
};

/** https://tc39.es/ecma262/#sec-evaluatenew */
export const compileNew = (node: Node<"NewExpression">, context: Context): Evaluate => {
  const callee = compileExpression(node.callee, context);
  const values = compileList(node.arguments, context);
  const { tracer } = context.thread;
  return (frame) => {
    const constructor = callee(frame) as Constructor;
    const list = values(frame);
    frame.position = node.position;
    let result: object;
    try {
      result = construct(constructor, list);
    } catch (error) {
      // Asking first would cost more than most constructions do.
      throw isConstructor(constructor) ? error : notAConstructor(describe(node.callee));
    }
    tracer.made(constructor, result, constructor);
    return result;
  };
};
