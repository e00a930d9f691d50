// https://tc39.es/proposal-pattern-matching/#sec-match-expression

import { mapList } from "../../engine/lists.js";
import { noPatternMatched } from "../../shim/helpers/messages.js";
import type { Context, Evaluate } from "../context.js";
import { compileExpression } from "../expressions/expression.js";
import type { Frame } from "../frame.js";
import type { MatchPattern, Node } from "../tree.js";
import { IteratorCache } from "./iterator-cache.js";
import { compileMatcher } from "./patterns.js";

/** Gives the index of the first pattern that matches, or their number if none does. */
const compileChoice = (patterns: readonly MatchPattern[], position: number, context: Context) => {
  const begin = context.once<Evaluate<IteratorCache>>(() => new IteratorCache());
  const matchers = mapList(patterns, (pattern) => compileMatcher(pattern, context));
  return context.once((frame: Frame, subject: unknown): number => {
    const iterators = begin(frame);
    let index = 0;
    while (index < matchers.length && !matchers[index](frame, subject, iterators)) index++;
    frame.position = position;
    iterators.close();
    return index;
  });
};

/** The test of an `is`, also where it filters a loop or a `catch`. */
export const compileFilter = (
  pattern: MatchPattern,
  position: number,
  context: Context,
): ((frame: Frame, subject: unknown) => boolean) => {
  const choose = compileChoice([pattern], position, context);
  return (frame, subject) => choose(frame, subject) === 0;
};

export const compileIs = (node: Node<"IsExpression">, context: Context): Evaluate => {
  const subject = compileExpression(node.subject, context);
  const matches = compileFilter(node.pattern, node.position, context);
  return (frame) => matches(frame, subject(frame));
};

export const compileMatch = (node: Node<"MatchExpression">, context: Context): Evaluate => {
  const subject = compileExpression(node.subject, context);
  const patterns = mapList(node.clauses, ({ pattern }) => pattern);
  const choose = compileChoice(patterns, node.position, context);
  const bodies = mapList(node.clauses, ({ body }) => compileExpression(body, context));
  const fallback = node.fallback && compileExpression(node.fallback, context);
  return (frame) => {
    const index = choose(frame, subject(frame));
    if (index < bodies.length) return bodies[index](frame);
    if (fallback === null) throw noPatternMatched();
    return fallback(frame);
  };
};
