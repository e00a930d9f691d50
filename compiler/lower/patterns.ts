// Each pattern becomes an expression that tests a subject held in a temporary, assigns
// what the pattern binds, and is true or false.

import type * as Ast from "../syntax/ast.js";
import type { Expression, MatchPattern, Span } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { fixedKey, store } from "./function-names.js";

export interface PatternContext {
  readonly temporary: (hint: string) => string;
  /** The variable that stands for a name that a pattern binds. */
  readonly variableFor: (name: Ast.Identifier) => string;
  /** The variable that remembers the iterators opened by this `match` or `is`. */
  readonly iterators: () => string;
}

const allOf = (at: Span, tests: readonly Expression[]): Expression =>
  tests.length === 0 ? build.literal(at, true) : build.logical(at, "&&", tests);

const not = (test: Expression): Expression => build.unary(test, "!", test);

const plainLiterals: ReadonlySet<string> = new Set([
  "StringLiteral",
  "NumericLiteral",
  "BigIntLiteral",
  "BooleanLiteral",
  "NullLiteral",
]);

const valueTest = (pattern: Ast.ValueMatchPattern, subject: Expression): Expression => {
  const { value } = pattern;
  if (plainLiterals.has(value.type)) return build.binary(pattern, "===", subject, value);
  const isSigned = value.type === "UnaryExpression";
  return build.callHelper(pattern, isSigned ? "sameValue" : "matchesValue", subject, value);
};

/** Evaluates `value` once, and tests it. */
const testOf = (value: Expression, pattern: MatchPattern, context: PatternContext): Expression => {
  const succeed = build.literal(pattern, true);
  if (pattern.type === "WildcardMatchPattern") return build.sequence(pattern, [value, succeed]);
  if (pattern.type === "BindingMatchPattern") {
    const bind = store(pattern, context.variableFor(pattern.id), value);
    return build.sequence(pattern, [bind, succeed]);
  }
  const subject = context.temporary("part");
  const test = patternTest(pattern, subject, context);
  return build.sequence(pattern, [store(pattern, subject, value), test]);
};

const objectTest = (
  pattern: Ast.ObjectMatchPattern,
  subject: string,
  context: PatternContext,
): Expression => {
  const read = (at: Span): Expression => build.identifier(at, subject);
  const tests: Expression[] = [
    build.binary(pattern, "!==", read(pattern), build.literal(pattern, null)),
    build.binary(pattern, "!==", read(pattern), build.undefinedValue(pattern)),
  ];
  const keys: Expression[] = [];

  for (const property of pattern.properties) {
    const variable = property.computed ? context.temporary("key") : null;
    const key = (): Expression =>
      variable === null
        ? build.literal(property, fixedKey(property.key))
        : build.identifier(property, variable);
    const firstUse =
      variable === null
        ? key()
        : store(property, variable, build.callHelper(property, "toPropertyKey", property.key));
    const at = { start: property.start, end: property.start };
    tests.push(
      build.binary(at, "in", firstUse, build.callHelper(at, "toObject", read(at))),
      testOf(build.member(at, read(at), { ...key(), ...at }), property.pattern, context),
    );
    keys.push(key());
  }

  const { rest } = pattern;
  if (rest !== null && rest.type !== "WildcardMatchPattern") {
    const others = build.callHelper(rest, "restOfProperties", read(rest), build.array(rest, keys));
    tests.push(testOf(others, rest, context));
  }
  return allOf(pattern, tests);
};

const listTest = (
  pattern: Ast.ArrayMatchPattern | Ast.ExtractorMatchPattern,
  subject: Expression,
  context: PatternContext,
): Expression => {
  const items = context.temporary("items");
  const ask = (helper: string, index: number): Expression =>
    build.callHelper(
      pattern,
      helper,
      build.identifier(pattern, items),
      build.literal(pattern, index),
    );

  const iterators = build.identifier(pattern, context.iterators());
  const open =
    pattern.type === "ArrayMatchPattern"
      ? build.callHelper(pattern, "itemsOf", iterators, subject)
      : build.callHelper(pattern, "extractedItems", iterators, subject, pattern.matcher);
  const tests: Expression[] = [
    build.binary(pattern, "!==", store(pattern, items, open), build.literal(pattern, null)),
  ];

  const { elements, rest } = pattern;
  for (const [index, element] of elements.entries()) {
    tests.push(ask("hasItem", index));
    if (element !== null && element.type !== "WildcardMatchPattern") {
      tests.push(testOf(ask("itemAt", index), element, context));
    }
  }
  if (rest === null) tests.push(not(ask("hasItem", elements.length)));
  else if (rest.type !== "WildcardMatchPattern") {
    tests.push(testOf(ask("restOfItems", elements.length), rest, context));
  }
  return allOf(pattern, tests);
};

export const patternTest = (
  pattern: MatchPattern,
  subject: string,
  context: PatternContext,
): Expression => {
  const read = build.identifier({ start: pattern.start, end: pattern.start }, subject);
  const testEach = (patterns: readonly MatchPattern[]): Expression[] =>
    patterns.map((inner) => patternTest(inner, subject, context));

  switch (pattern.type) {
    case "WildcardMatchPattern":
      return build.literal(pattern, true);
    case "BindingMatchPattern":
      return testOf(read, pattern, context);
    case "ValueMatchPattern":
      return valueTest(pattern, read);
    case "RelationalMatchPattern":
      return build.binary(pattern, pattern.operator, read, pattern.value);
    case "GuardMatchPattern":
      return not(not(pattern.test));
    case "AndMatchPattern":
      return allOf(pattern, testEach(pattern.patterns));
    case "OrMatchPattern":
      return build.logical(pattern, "||", testEach(pattern.patterns));
    case "NotMatchPattern":
      return not(patternTest(pattern.pattern, subject, context));
    case "ObjectMatchPattern":
      return objectTest(pattern, subject, context);
    case "ArrayMatchPattern":
    case "ExtractorMatchPattern":
      return listTest(pattern, read, context);
  }
};
