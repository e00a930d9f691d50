// https://tc39.es/ecma262/#sec-iteration-statements

import { invalidLoopHead } from "../../diagnostics/catalogue/syntax.js";
import type { AssignmentTarget, Expression, Statement, VariableDeclaration } from "../ast.js";
import { inLoopHead, parseAssignment, parseExpression, parseParenthesised } from "./expressions.js";
import { parseMatchPattern } from "./matching.js";
import type { Parser } from "./parser.js";
import { parseBody } from "./statements.js";
import { toTarget } from "./targets.js";
import { parseVariables, variableKindHere } from "./variables.js";

export const parseWhile = (parser: Parser): Statement => {
  const { start } = parser;
  parser.next();
  const test = parseParenthesised(parser);
  const body = parseBody(parser);
  return { type: "WhileStatement", start, end: body.end, test, body };
};

export const parseDoWhile = (parser: Parser): Statement => {
  const { start } = parser;
  parser.next();
  const body = parseBody(parser);
  parser.expect("while");
  const test = parseParenthesised(parser);
  if (!parser.eat(";")) parser.insertSemicolon("'do...while'");
  return { type: "DoWhileStatement", start, end: parser.previousEnd, body, test };
};

type Head = VariableDeclaration | Expression;

export const parseFor = (parser: Parser): Statement => {
  const { start } = parser;
  parser.next();
  const isAwait = parser.eatWord("await");
  parser.expect("(");
  const startsWithAsync = parser.atWord("async");
  const head = parser.at(";") ? null : parseHead(parser);
  if (head !== null && (parser.atWord("of") || parser.atWord("is"))) {
    if (startsWithAsync && head.type === "Identifier" && !isAwait) parser.unexpected("'=>'");
    return parseForOf(parser, start, head, isAwait);
  }
  if (isAwait) parser.unexpected("'of'");
  return head !== null && parser.at("in")
    ? parseForIn(parser, start, head)
    : parseCounting(parser, start, head);
};

const parseHead = (parser: Parser): Head => {
  const kind = variableKindHere(parser, true);
  return kind === null
    ? parseExpression(parser, inLoopHead)
    : parseVariables(parser, kind, inLoopHead);
};

const toLoopVariable = (
  parser: Parser,
  head: Head,
  loop: string,
): VariableDeclaration | AssignmentTarget => {
  if (head.type !== "VariableDeclaration") return toTarget(parser, head);
  const [{ init }, second] = head.declarations;
  if (init !== null || second !== undefined) parser.report(invalidLoopHead(head, loop));
  return head;
};

const parseForOf = (parser: Parser, start: number, head: Head, isAwait: boolean): Statement => {
  const left = toLoopVariable(parser, head, "for...of");
  const hasName =
    left.type === "VariableDeclaration" && left.declarations[0].id.type === "Identifier";
  const pattern = hasName && parser.eatWord("is") ? parseMatchPattern(parser) : null;
  parser.expectWord("of");
  const right = parseAssignment(parser);
  parser.expect(")");
  const body = parseBody(parser);
  return {
    type: "ForOfStatement",
    start,
    end: body.end,
    await: isAwait,
    left,
    pattern,
    right,
    body,
    scope: null,
  };
};

const parseForIn = (parser: Parser, start: number, head: Head): Statement => {
  const left = toLoopVariable(parser, head, "for...in");
  if (left.type === "VariableDeclaration" && left.kind.endsWith("using")) parser.unexpected("'of'");
  parser.next();
  const right = parseExpression(parser);
  parser.expect(")");
  const body = parseBody(parser);
  return { type: "ForInStatement", start, end: body.end, left, right, body, scope: null };
};

const parseCounting = (parser: Parser, start: number, init: Head | null): Statement => {
  if (!parser.eat(";")) parser.unexpected("'of' or ';'");
  const test = parser.at(";") ? null : parseExpression(parser);
  parser.expect(";");
  const update = parser.at(")") ? null : parseExpression(parser);
  parser.expect(")");
  const body = parseBody(parser);
  return { type: "ForStatement", start, end: body.end, init, test, update, body, scope: null };
};
