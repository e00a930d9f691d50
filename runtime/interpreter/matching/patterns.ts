// https://tc39.es/proposal-pattern-matching/#sec-pattern-matching-runtime-semantics

import { mapList } from "../../engine/lists.js";
import { sameValue } from "../../engine/primordials.js";
import type { Context } from "../context.js";
import { operations } from "../expressions/binary.js";
import { compileExpression } from "../expressions/expression.js";
import type { Cell, Frame } from "../frame.js";
import type { MatchPattern, Node } from "../tree.js";
import type { IteratorCache } from "./iterator-cache.js";
import { compileListPattern, compileObjectPattern } from "./structures.js";
import { fitsValue } from "./values.js";

/** Tests a subject and binds what the pattern names. One `match` or `is` has one `iterators`. */
export type Matcher = (frame: Frame, subject: unknown, iterators: IteratorCache) => boolean;

export const compileMatcher = (node: MatchPattern, context: Context): Matcher =>
  context.child(node, compileByType);

const compileByType = (node: MatchPattern, context: Context): Matcher => {
  switch (node.type) {
    case "WildcardMatchPattern":
      return () => true;
    case "BindingMatchPattern":
      return compileBinding(node);
    case "ValueMatchPattern":
      return compileComparison(node, comparisonWith(node.value), context);
    case "RelationalMatchPattern":
      return compileComparison(node, operations[node.operator] as Comparison, context);
    case "GuardMatchPattern": {
      const test = compileExpression(node.test, context);
      return (frame) => !!test(frame);
    }
    case "AndMatchPattern":
      return compileCombination(node.patterns, false, context);
    case "OrMatchPattern":
      return compileCombination(node.patterns, true, context);
    case "NotMatchPattern": {
      const inner = compileMatcher(node.pattern, context);
      return (frame, subject, iterators) => !inner(frame, subject, iterators);
    }
    case "ObjectMatchPattern":
      return compileObjectPattern(node, context);
    case "ArrayMatchPattern":
    case "ExtractorMatchPattern":
      return compileListPattern(node, context);
  }
};

/** Each evaluation makes the variable anew, as entering a block does. */
const compileBinding = ({ id }: Node<"BindingMatchPattern">): Matcher => {
  const { storage, index } = id.binding!;
  return (frame, value) => {
    frame.locals[index] = storage === "boxed" ? ({ value } satisfies Cell) : value;
    return true;
  };
};

type Comparison = (subject: unknown, value: unknown) => boolean;

/** A written sign tells the two zeros apart. */
const comparisonWith = ({ type }: Node): Comparison =>
  type === "UnaryExpression" ? sameValue : fitsValue;

const compileComparison = (
  node: Node<"ValueMatchPattern" | "RelationalMatchPattern">,
  compare: Comparison,
  context: Context,
): Matcher => {
  const compiled = compileExpression(node.value, context);
  return (frame, subject) => {
    const value = compiled(frame);
    frame.position = node.position;
    return compare(subject, value);
  };
};

/** Tries the patterns in order, until one of them gives `decisive`. */
const compileCombination = (
  patterns: readonly MatchPattern[],
  decisive: boolean,
  context: Context,
): Matcher => {
  const matchers = mapList(patterns, (pattern) => compileMatcher(pattern, context));
  return (frame, subject, iterators) => {
    for (let index = 0; index < matchers.length; index++) {
      if (matchers[index](frame, subject, iterators) === decisive) return decisive;
    }
    return !decisive;
  };
};
