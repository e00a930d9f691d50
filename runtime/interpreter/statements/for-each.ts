// https://tc39.es/ecma262/#sec-for-in-and-for-of-statements

import { exhausted, getIterator, type IteratorRecord } from "../../engine/iteration.js";
import { attempt, doNothing, proceed, type Execute, type Jump } from "../completion.js";
import type { Context } from "../context.js";
import { describe } from "../describe.js";
import { compileExpression } from "../expressions/expression.js";
import type { Frame } from "../frame.js";
import { compileFilter } from "../matching/match.js";
import { compileTarget } from "../patterns.js";
import { after, createVariables } from "../scopes.js";
import type { Node } from "../tree.js";
import { compileBinding } from "./declarations.js";
import { leaveLoop, loopContinues, type Labels } from "./jumps.js";
import { turnCounter } from "./loops.js";
import { asyncProtocol, enumerateKeys, syncProtocol, type Protocol } from "./protocols.js";
import { compileStatement } from "./statement.js";
import { withResources } from "./using.js";

type Loop = Node<"ForOfStatement" | "ForInStatement">;

/** Binds one value and runs the body with it, if it passes the filter. */
const compileTurn = (
  node: Loop,
  context: Context,
): ((frame: Frame, value: unknown) => Jump | undefined) => {
  const { left } = node;
  const declares = left.type === "VariableDeclaration";
  const enter = context.once(createVariables(node.scope) ?? doNothing);
  const countTurn = turnCounter(node, context);
  return withResources(declares ? [left] : [], context, () => {
    const store = declares
      ? compileBinding(left, left.declarations[0], context)
      : compileTarget(left, "assign", null, context);
    const pattern = node.type === "ForOfStatement" ? node.pattern : null;
    const filter = pattern && compileFilter(pattern, pattern.position, context);
    const body = compileStatement(node.body, context);
    return (frame: Frame, value: unknown) => {
      countTurn(frame);
      enter(frame);
      store(frame, value);
      return filter === null || filter(frame, value) ? body(frame) : undefined;
    };
  });
};

const compileLoop = (node: Loop, protocol: Protocol, labels: Labels, context: Context): Execute => {
  const { position } = node.right;
  const subject = after(
    createVariables(node.scope),
    compileExpression(node.right, context),
    context,
  );
  const open = context.once((frame: Frame) => {
    const value = subject(frame);
    frame.position = position;
    return protocol.open(value);
  });
  const step = context.once(protocol.step);
  const turn = compileTurn(node, context);
  const turns = attempt((frame, iterator: IteratorRecord) => {
    for (;;) {
      frame.position = position;
      const value = step(frame, iterator);
      if (value === exhausted) return undefined;
      const jump = turn(frame, value);
      if (!loopContinues(jump, labels)) return jump;
    }
  }, context);
  const close = attempt(protocol.close, context);

  return (frame) => {
    const iterator = open(frame);
    const abrupt = turns(frame, iterator);
    if (abrupt === undefined) return undefined;
    frame.position = position;
    const failure = close(frame, iterator);
    return leaveLoop(proceed(frame, abrupt.kind === "throw" ? abrupt : (failure ?? abrupt)));
  };
};

export const compileForOf = (
  node: Node<"ForOfStatement">,
  labels: Labels,
  context: Context,
): Execute => {
  const text = describe(node.right);
  const protocol = node.await
    ? asyncProtocol(node, context)
    : syncProtocol((subject) => getIterator(subject, text));
  return compileLoop(node, protocol, labels, context);
};

export const compileForIn = (
  node: Node<"ForInStatement">,
  labels: Labels,
  context: Context,
): Execute => compileLoop(node, syncProtocol(enumerateKeys), labels, context);
