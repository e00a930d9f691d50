// Statements that choose or jump.

import { withStatement } from "../../diagnostics/catalogue/subset.js";
import { duplicateDefault, unexpectedLineBreak } from "../../diagnostics/catalogue/syntax.js";
import type { CatchClause, Statement, SwitchCase } from "../ast.js";
import { beforeColon, parseExpression, parseParenthesised } from "./expressions.js";
import { parseBraced, parseUntil } from "./lists.js";
import { parseMatchPattern } from "./matching.js";
import { parseIdentifier } from "./names.js";
import { isNameOnSameLine, type Parser } from "./parser.js";
import { parseBlock, parseBlockItem, parseBody } from "./statements.js";
import { parseBindingTarget } from "./targets.js";
import { parseAnnotation } from "./types.js";

export const parseIf = (parser: Parser): Statement => {
  const { start } = parser;
  parser.next();
  const test = parseParenthesised(parser);
  const consequent = parseBody(parser);
  const alternate = parser.eat("else") ? parseBody(parser) : null;
  return { type: "IfStatement", start, end: parser.previousEnd, test, consequent, alternate };
};

export const parseSwitch = (parser: Parser): Statement => {
  const { start } = parser;
  parser.next();
  const discriminant = parseParenthesised(parser);
  const cases = parseBraced(parser, parseCase);
  const [, second] = cases.filter(({ test }) => test === null);
  if (second !== undefined) parser.report(duplicateDefault(second, "switch"));
  return {
    type: "SwitchStatement",
    start,
    end: parser.previousEnd,
    discriminant,
    cases,
    scope: null,
  };
};

const atCaseEnd = ({ kind }: Parser): boolean =>
  kind === "case" || kind === "default" || kind === "}" || kind === "end";

const parseCase = (parser: Parser): SwitchCase => {
  const { start } = parser;
  const test = parser.eat("case") ? parseExpression(parser, beforeColon) : null;
  if (test === null && !parser.eat("default")) parser.unexpected("'case' or 'default'");
  parser.expect(":");
  const consequent = parseUntil(parser, atCaseEnd, parseBlockItem);
  return { type: "SwitchCase", start, end: parser.previousEnd, test, consequent };
};

export const parseJump = (parser: Parser): Statement => {
  const { start, kind } = parser;
  parser.next();
  const label = isNameOnSameLine(parser) ? parseIdentifier(parser) : null;
  parser.semicolon(`'${kind}'`);
  const type = kind === "break" ? "BreakStatement" : "ContinueStatement";
  return { type, start, end: parser.previousEnd, label };
};

export const parseReturn = (parser: Parser): Statement => {
  const { start } = parser;
  parser.next();
  const argument = parser.atStatementEnd() ? null : parseExpression(parser);
  parser.semicolon("return statement");
  return { type: "ReturnStatement", start, end: parser.previousEnd, argument };
};

export const parseThrow = (parser: Parser): Statement => {
  const { start, end } = parser;
  parser.next();
  if (parser.newlineBefore) parser.report(unexpectedLineBreak({ start, end }, "after 'throw'"));
  const argument = parseExpression(parser);
  parser.semicolon("throw statement");
  return { type: "ThrowStatement", start, end: parser.previousEnd, argument };
};

export const parseTry = (parser: Parser): Statement => {
  const { start } = parser;
  parser.next();
  const block = parseBlock(parser);
  const handler = parser.at("catch") ? parseCatch(parser) : null;
  const finalizer = parser.eat("finally") ? parseBlock(parser) : null;
  if (handler === null && finalizer === null) parser.unexpected("'catch' or 'finally'");
  return { type: "TryStatement", start, end: parser.previousEnd, block, handler, finalizer };
};

const parseCatch = (parser: Parser): CatchClause => {
  const { start } = parser;
  parser.next();
  const param = parser.eat("(") ? parseBindingTarget(parser) : null;
  const isFiltered = param?.type === "Identifier" && parser.eatWord("is");
  const pattern = isFiltered ? parseMatchPattern(parser) : null;
  if (param !== null && !isFiltered) parseAnnotation(parser, param);
  if (param !== null) parser.expect(")");
  const body = parseBlock(parser);
  return { type: "CatchClause", start, end: body.end, param, pattern, body, scope: null };
};

/** No flag allows it, so it has no node. A block keeps its parts for the other checks. */
export const parseWith = (parser: Parser): Statement => {
  const { start } = parser;
  parser.report(withStatement(parser));
  parser.next();
  const expression = parseParenthesised(parser);
  const object: Statement = {
    type: "ExpressionStatement",
    start,
    end: parser.previousEnd,
    expression,
  };
  const body = parseBody(parser);
  return { type: "BlockStatement", start, end: body.end, body: [object, body], scope: null };
};
