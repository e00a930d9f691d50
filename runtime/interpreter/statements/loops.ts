// https://tc39.es/ecma262/#sec-iteration-statements

import { doNothing, type Execute } from "../completion.js";
import type { Context, Evaluate } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import { constant } from "../expressions/literals.js";
import type { Frame } from "../frame.js";
import { after, copyVariables, createVariables } from "../scopes.js";
import type { Node } from "../tree.js";
import { leaveLoop, loopContinues, type Labels } from "./jumps.js";
import { compileStatement } from "./statement.js";
import { withResources } from "./using.js";

/** Counts one turn of a loop toward the limits. */
export const turnCounter = ({ position }: Node, context: Context): Evaluate<void> => {
  const { thread } = context;
  return context.once((frame: Frame) => {
    frame.position = position;
    thread.countStep();
  });
};

export const compileWhile = (
  node: Node<"WhileStatement">,
  labels: Labels,
  context: Context,
): Execute => {
  const test = compileExpression(node.test, context);
  const body = compileStatement(node.body, context);
  const countTurn = turnCounter(node, context);
  return (frame) => {
    while (test(frame)) {
      countTurn(frame);
      const jump = body(frame);
      if (!loopContinues(jump, labels)) return leaveLoop(jump);
    }
    return undefined;
  };
};

export const compileDoWhile = (
  node: Node<"DoWhileStatement">,
  labels: Labels,
  context: Context,
): Execute => {
  const body = compileStatement(node.body, context);
  const test = compileExpression(node.test, context);
  const countTurn = turnCounter(node, context);
  return (frame) => {
    do {
      countTurn(frame);
      const jump = body(frame);
      if (!loopContinues(jump, labels)) return leaveLoop(jump);
    } while (test(frame));
    return undefined;
  };
};

/** https://tc39.es/ecma262/#sec-forbodyevaluation */
const compileTurns = (node: Node<"ForStatement">, labels: Labels, context: Context): Execute => {
  const test = node.test === null ? constant(true) : compileExpression(node.test, context);
  const body = compileStatement(node.body, context);
  const update = node.update === null ? doNothing : compileExpression(node.update, context);
  const copy = copyVariables(node.scope) ?? doNothing;
  const copyFirst = context.once(copy);
  const copyNext = context.once(copy);
  const countTurn = turnCounter(node, context);
  return (frame) => {
    for (copyFirst(frame); test(frame); update(frame)) {
      countTurn(frame);
      const jump = body(frame);
      if (!loopContinues(jump, labels)) return leaveLoop(jump);
      copyNext(frame);
    }
    return undefined;
  };
};

export const compileFor = (
  node: Node<"ForStatement">,
  labels: Labels,
  context: Context,
): Execute => {
  const { init } = node;
  const declares = init?.type === "VariableDeclaration";
  const loop = withResources(declares ? [init] : [], context, () => {
    const start = declares
      ? compileStatement(init, context)
      : init && compileExpression(init, context);
    return after(start, compileTurns(node, labels, context), context);
  });
  return after(createVariables(node.scope), loop, context);
};
