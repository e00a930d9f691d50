// https://tc39.es/ecma262/#sec-for-in-and-for-of-statements

import { getAsyncIterator } from "../../engine/async-iteration.js";
import { generatorPrototype } from "../../engine/generator-objects.js";
import {
  checkIteratorResult,
  exhausted,
  getIterator,
  getMethod,
  IteratorRecord,
} from "../../engine/iteration.js";
import { apply } from "../../engine/primordials.js";
import { attempt, doNothing, proceed, type Execute, type Jump } from "../completion.js";
import type { Context } from "../context.js";
import { describe } from "../describe.js";
import { awaiter } from "../expressions/await-and-yield.js";
import { compileExpression } from "../expressions/expression.js";
import type { Frame } from "../frame.js";
import { compileFilter } from "../matching/match.js";
import { compileTarget } from "../patterns.js";
import { after, createVariables } from "../scopes.js";
import type { Node } from "../tree.js";
import { compileBinding } from "./declarations.js";
import { leaveLoop, loopContinues, type Labels } from "./jumps.js";
import { turnCounter } from "./loops.js";
import { compileStatement } from "./statement.js";
import { withResources } from "./using.js";

type Loop = Node<"ForOfStatement" | "ForInStatement">;

/** How one kind of loop gets its values. */
interface Protocol {
  readonly open: (subject: unknown) => IteratorRecord;
  /** The next value, or `exhausted`. */
  readonly step: (frame: Frame, iterator: IteratorRecord) => unknown;
  readonly close: (frame: Frame, iterator: IteratorRecord) => undefined;
}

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

const syncProtocol = (open: Protocol["open"]): Protocol => ({
  open,
  step: (_, iterator) => iterator.step(),
  close: (_, iterator) => void iterator.close(),
});

const asyncProtocol = ({ right }: Loop, context: Context): Protocol => {
  const text = describe(right);
  const callNext = context.once((_: Frame, iterator: IteratorRecord) => iterator.next());
  const awaitNext = awaiter(right.position, context);
  const callReturn = context.once((_: Frame, { iterator, done }: IteratorRecord) => {
    const method = done ? undefined : getMethod(iterator, "return");
    return method === undefined ? exhausted : apply(method, iterator, []);
  });
  const awaitReturn = awaiter(right.position, context);
  return {
    open: (subject) => getAsyncIterator(subject, text),
    step: (frame, iterator) => {
      iterator.done = true;
      const result = checkIteratorResult(awaitNext(frame, callNext(frame, iterator)));
      if (result.done) return exhausted;
      const { value } = result;
      iterator.done = false;
      return value;
    },
    // https://tc39.es/ecma262/#sec-asynciteratorclose
    close: (frame, iterator) => {
      const pending = callReturn(frame, iterator);
      if (pending !== exhausted) checkIteratorResult(awaitReturn(frame, pending));
    },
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

const nextOfHost = generatorPrototype.next;

/** https://tc39.es/ecma262/#sec-enumerate-object-properties */
const enumerateKeys = (subject: unknown): IteratorRecord => {
  const keys = (function* () {
    for (const key in subject as object) yield key;
  })();
  return new IteratorRecord({ __proto__: null, next: () => apply(nextOfHost, keys, []) });
};

export const compileForIn = (
  node: Node<"ForInStatement">,
  labels: Labels,
  context: Context,
): Execute => compileLoop(node, syncProtocol(enumerateKeys), labels, context);
