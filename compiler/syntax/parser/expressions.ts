// Operators, from the comma down to the unary ones.
// https://tc39.es/ecma262/#sec-ecmascript-language-expressions

import { needsParentheses } from "../../diagnostics/catalogue/syntax.js";
import { forever } from "../../forever.js";
import type {
  AssignmentOperator,
  BinaryOperator,
  Expression,
  LogicalOperator,
  PrivateName,
  UnaryOperator,
  YieldExpression,
} from "../ast.js";
import {
  assignmentOperators,
  expressionStarts,
  precedences,
  relationalPrecedence,
  type TokenKind,
} from "../lexer/tokens.js";
import { parseArrow, parseBareArrow } from "./arrows.js";
import { parseSeparated } from "./lists.js";
import { parseMatchPattern } from "./matching.js";
import { parsePrivateName } from "./names.js";
import type { Parser } from "./parser.js";
import { parseSubscripts } from "./subscripts.js";
import { toSimpleTarget, toTarget } from "./targets.js";
import { skipType } from "./types.js";

/** What the text around an expression forbids in it, outside any brackets. */
export interface Surroundings {
  /** In a loop's head, where `in` ends the expression. */
  readonly noIn: boolean;
  /** Before the `:` of a conditional or a `case`, which could pass for a return type's. */
  readonly beforeColon: boolean;
}

export const anywhere: Surroundings = { noIn: false, beforeColon: false };
export const inLoopHead: Surroundings = { noIn: true, beforeColon: false };
export const beforeColon: Surroundings = { noIn: false, beforeColon: true };

export const parseExpression = (parser: Parser, around = anywhere): Expression => {
  const { start } = parser;
  const first = parseAssignment(parser, around);
  if (!parser.eat(",")) return first;
  const others = parseSeparated(parser, ",", () => parseAssignment(parser, around));
  return {
    type: "SequenceExpression",
    start,
    end: parser.previousEnd,
    expressions: [first, ...others],
  };
};

export const parseParenthesised = (parser: Parser): Expression => {
  parser.expect("(");
  const expression = parseExpression(parser);
  parser.expect(")");
  return expression;
};

export const parseAssignment = (parser: Parser, around = anywhere): Expression => {
  parser.descend();
  const expression =
    parser.kind === "yield"
      ? parseYield(parser, around)
      : (parseArrow(parser, around) ?? parseOperators(parser, around));
  parser.ascend();
  return expression;
};

const parseYield = (parser: Parser, around: Surroundings): YieldExpression => {
  const { start } = parser;
  parser.next();
  const sameLine = !parser.newlineBefore;
  const delegate = sameLine && parser.eat("*");
  const hasArgument = delegate || (sameLine && expressionStarts.has(parser.kind));
  const argument = hasArgument ? parseAssignment(parser, around) : null;
  return { type: "YieldExpression", start, end: parser.previousEnd, argument, delegate };
};

/** A binary expression, and the `?`, `=>` or assignment operator that may follow it. */
const parseOperators = (parser: Parser, around: Surroundings): Expression => {
  const { start } = parser;
  const first = parseBinary(parser, 0, around.noIn);
  if (parser.eat("?")) {
    const consequent = parseAssignment(parser, beforeColon);
    parser.expect(":");
    const alternate = parseAssignment(parser, around);
    const end = parser.previousEnd;
    return { type: "ConditionalExpression", start, end, test: first, consequent, alternate };
  }
  if (parser.kind === "=>") return parseBareArrow(parser, first, around);
  if (!assignmentOperators.has(parser.kind)) return first;

  const operator = parser.kind as AssignmentOperator;
  const left = operator === "=" ? toTarget(parser, first) : toSimpleTarget(parser, first);
  parser.next();
  const right = parseAssignment(parser, around);
  return { type: "AssignmentExpression", start, end: parser.previousEnd, operator, left, right };
};

/** Operators that bind tighter than `minimum`. */
export const parseBinary = (parser: Parser, minimum: number, noIn: boolean): Expression => {
  const { start } = parser;
  const first =
    parser.kind === "private-name" && !noIn && minimum < relationalPrecedence
      ? parseBrandCheck(parser)
      : parseUnary(parser);
  return precedenceHere(parser, noIn) > minimum
    ? parseOperands(parser, start, first, minimum, noIn)
    : first;
};

const parseOperands = (
  parser: Parser,
  start: number,
  first: Expression,
  minimum: number,
  noIn: boolean,
): Expression => {
  let left = first;
  let links = 0;
  for (const _ of forever) {
    const precedence = precedenceHere(parser, noIn);
    if (precedence <= minimum) break;
    links += 1;
    if (parser.kind === "name") {
      left = parseWordOperator(parser, start, left);
      continue;
    }
    const operator = parser.kind;
    if (operator === "<" || operator === "<<") parser.lastAmbiguity = parser.start;
    parser.next();
    const right = operator === "**" ? parseExponent(parser) : parseBinary(parser, precedence, noIn);
    left = combine(parser, start, operator, left, right);
  }
  parser.noteChain(links);
  return left;
};

/** What follows `**`, which groups from the right and binds tighter than any other operator. */
const parseExponent = (parser: Parser): Expression => {
  const operands: { readonly start: number; readonly value: Expression }[] = [];
  for (const _ of forever) {
    operands.push({ start: parser.start, value: parseUnary(parser) });
    if (!parser.eat("**")) break;
  }
  parser.noteChain(operands.length);
  const { value: last } = operands.pop()!;
  return operands.reduceRight(
    (right, { start, value }) => combine(parser, start, "**", value, right),
    last,
  );
};

const precedenceHere = (parser: Parser, noIn: boolean): number => {
  if (parser.kind === "name") return atWordOperator(parser) ? relationalPrecedence : 0;
  if (parser.kind === ">") parser.readLongestPunctuator();
  return noIn && parser.kind === "in" ? 0 : (precedences.get(parser.kind) ?? 0);
};

const atWordOperator = (parser: Parser): boolean =>
  !parser.newlineBefore &&
  (parser.atWord("is") ||
    (parser.dialect.types && (parser.atWord("as") || parser.atWord("satisfies"))));

const parseWordOperator = (parser: Parser, start: number, subject: Expression): Expression => {
  if (parser.eatWord("is")) {
    const pattern = parseMatchPattern(parser);
    return { type: "IsExpression", start, end: parser.previousEnd, subject, pattern };
  }
  parser.next();
  if (!parser.eat("const")) skipType(parser);
  return subject;
};

const isLogical = (operator: TokenKind): operator is LogicalOperator =>
  operator === "&&" || operator === "||" || operator === "??";

const combine = (
  parser: Parser,
  start: number,
  kind: TokenKind,
  left: Expression,
  right: Expression,
): Expression => {
  const end = parser.previousEnd;
  if (isLogical(kind)) {
    if (mixesCoalescing(kind, left) || mixesCoalescing(kind, right)) {
      parser.report(needsParentheses({ start, end }, "'??' beside '||' or '&&'"));
    }
    return { type: "LogicalExpression", start, end, operator: kind, left, right };
  }
  const isUnary = left.type === "UnaryExpression" || left.type === "AwaitExpression";
  if (kind === "**" && isUnary && left.extra === undefined) {
    parser.report(needsParentheses(left, "A unary operator before '**'"));
  }
  return { type: "BinaryExpression", start, end, operator: kind as BinaryOperator, left, right };
};

const mixesCoalescing = (operator: LogicalOperator, operand: Expression): boolean =>
  operand.type === "LogicalExpression" &&
  operand.extra === undefined &&
  (operator === "??") !== (operand.operator === "??");

/** `#name in object` */
const parseBrandCheck = (parser: Parser): Expression => {
  const left: PrivateName = parsePrivateName(parser);
  parser.expect("in");
  const right = parseBinary(parser, relationalPrecedence, false);
  const end = parser.previousEnd;
  return { type: "BinaryExpression", start: left.start, end, operator: "in", left, right };
};

export const parseUnary = (parser: Parser): Expression => {
  const { start, kind } = parser;
  switch (kind) {
    case "name":
      if (!parser.awaitIsKeyword || !parser.atWord("await")) break;
      return parseAwait(parser);
    case "!":
    case "-":
    case "+":
    case "~":
    case "typeof":
    case "void":
    case "delete":
      return parsePrefixed(parser, kind);
    case "++":
    case "--": {
      const argument = toSimpleTarget(parser, parseOperand(parser));
      const end = parser.previousEnd;
      return { type: "UpdateExpression", start, end, operator: kind, argument, prefix: true };
    }
  }
  const operand = parseSubscripts(parser);
  const { kind: operator, end } = parser;
  if ((operator !== "++" && operator !== "--") || parser.newlineBefore) return operand;
  const argument = toSimpleTarget(parser, operand);
  parser.next();
  return { type: "UpdateExpression", start, end, operator, argument, prefix: false };
};

/** Passes a prefix operator and reads what it applies to. */
const parseOperand = (parser: Parser): Expression => {
  parser.next();
  parser.descend();
  const operand = parseUnary(parser);
  parser.ascend();
  return operand;
};

const parseAwait = (parser: Parser): Expression => {
  const { start } = parser;
  const argument = parseOperand(parser);
  return { type: "AwaitExpression", start, end: parser.previousEnd, argument };
};

const parsePrefixed = (parser: Parser, operator: UnaryOperator): Expression => {
  const { start } = parser;
  const argument = parseOperand(parser);
  const end = parser.previousEnd;
  return { type: "UnaryExpression", start, end, operator, argument, prefix: true };
};
