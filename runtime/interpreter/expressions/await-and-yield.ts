// What stops a frame. All that happens while it is stopped is in `runtime/engine`.

import { getAsyncIterator } from "../../engine/async-iteration.js";
import { getIterator } from "../../engine/iteration.js";
import { doNothing } from "../completion.js";
import type { Context, Evaluate } from "../context.js";
import { describe } from "../describe.js";
import type { Frame } from "../frame.js";
import { suspend } from "../suspension.js";
import type { Node } from "../tree.js";
import { compileExpression } from "./expression.js";

/** An `await` of the given value, for the constructs that have one built in. */
export const awaiter = (
  position: number,
  context: Context,
): ((frame: Frame, value: unknown) => unknown) =>
  context.once((frame: Frame, value: unknown) => {
    frame.position = position;
    return suspend(frame, "await", value);
  });

/** https://tc39.es/ecma262/#sec-async-function-definitions-runtime-semantics-evaluation */
export const compileAwait = (node: Node<"AwaitExpression">, context: Context): Evaluate => {
  const argument = compileExpression(node.argument, context);
  return (frame) => {
    const value = argument(frame);
    frame.position = node.position;
    return suspend(frame, "await", value);
  };
};

/** https://tc39.es/ecma262/#sec-generator-function-definitions-runtime-semantics-evaluation */
export const compileYield = (node: Node<"YieldExpression">, context: Context): Evaluate => {
  const operand = node.delegate
    ? compileDelegate(node, context)
    : node.argument === null
      ? doNothing
      : compileExpression(node.argument, context);
  const suspension = node.delegate ? "delegate" : "yield";
  return (frame) => {
    const value = operand(frame);
    frame.position = node.position;
    return suspend(frame, suspension, value);
  };
};

const compileDelegate = (
  { argument, position }: Node<"YieldExpression">,
  context: Context,
): Evaluate => {
  const iterable = compileExpression(argument!, context);
  const open = context.plan.isAsyncGenerator ? getAsyncIterator : getIterator;
  const text = describe(argument!);
  return context.once((frame: Frame) => {
    const value = iterable(frame);
    frame.position = position;
    return open(value, text);
  });
};
