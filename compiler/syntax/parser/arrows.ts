// https://tc39.es/ecma262/#sec-arrow-function-definitions
//
// With types, parameters are no longer a kind of expression. So text that may be
// an arrow function's head is first read as one, and read again if it is not.

import { unexpectedLineBreak } from "../../diagnostics/catalogue/syntax.js";
import type { ArrowFunctionExpression, Expression, Parameter } from "../ast.js";
import { ParseFailure } from "../lexer/failure.js";
import { parseAssignment, type Surroundings } from "./expressions.js";
import { inFunction, parseParameters } from "./functions.js";
import { asWritable, parseBindingIdentifier } from "./names.js";
import { atParameters } from "./objects.js";
import { isNameOnSameLine, type Parser } from "./parser.js";
import { parseBlock } from "./statements.js";
import { skipReturnAnnotation } from "./types.js";

/** A quick look past `(`, which rules out most parenthesised expressions. */
const mayBeFirstParameter = (parser: Parser): boolean => {
  if (parser.at(")") || parser.at("...") || parser.at("[") || parser.at("{")) return true;
  if (!parser.at("name") && !parser.at("this")) return false;
  parser.next();
  if (parser.eat(")")) return parser.at("=>") || parser.at(":");
  return parser.at(",") || parser.at(":") || parser.at("?") || parser.at("=");
};

const mayBeHead = (parser: Parser): boolean =>
  parser.kind === "(" ? parser.peek(mayBeFirstParameter) : atParameters(parser);

const mayFollowAsync = (parser: Parser): boolean =>
  isNameOnSameLine(parser)
    ? parser.peek(() => parser.at("=>"))
    : !parser.newlineBefore && mayBeHead(parser);

/** Null, with nothing read, unless an arrow function with parentheses or `async` is here. */
export const parseArrow = (parser: Parser, around: Surroundings): Expression | null => {
  const { start } = parser;
  const async = parser.atWord("async");
  if (!(async ? parser.peek(mayFollowAsync) : mayBeHead(parser))) return null;
  if (parser.failedArrows.has(start)) return null;

  const snapshot = parser.snapshot();
  const head = guessHead(parser, async);
  if (head !== null && !(head.hasReturnType && around.beforeColon)) {
    return parseArrowBody(parser, start, async, head.params, around);
  }
  // In `a ? (b) : c => d`, the colon starts a return type only if another colon follows.
  if (head !== null && parser.typesFirst) {
    const arrow = parser.attempt(() => parseArrowBody(parser, start, async, head.params, around));
    if (arrow !== null && parser.at(":")) return arrow;
    parser.failedArrows.set(start, null);
  }
  if (head !== null) parser.lastAmbiguity = start;
  parser.restore(snapshot);
  return null;
};

interface Head {
  readonly params: Parameter[];
  readonly hasReturnType: boolean;
}

const guessHead = (parser: Parser, async: boolean): Head | null => {
  const { start } = parser;
  try {
    if (async) parser.next();
    const params = inFunction(parser, async || parser.awaitIsKeyword, parseHeadParameters);
    const hasReturnType = skipReturnAnnotation(parser);
    if (parser.at("=>")) return { params, hasReturnType };
    parser.failedArrows.set(start, null);
  } catch (failure) {
    if (!(failure instanceof ParseFailure)) throw failure;
    parser.failedArrows.set(start, failure.diagnostic);
  }
  return null;
};

const parseHeadParameters = (parser: Parser): Parameter[] =>
  parser.at("name") ? [parseBindingIdentifier(parser)] : parseParameters(parser);

/** `name => body`, from the arrow. */
export const parseBareArrow = (
  parser: Parser,
  name: Expression,
  around: Surroundings,
): Expression => {
  if (name.type !== "Identifier" || name.extra !== undefined || name.end !== parser.previousEnd) {
    parser.unexpected("an arrow function's parameters before it");
  }
  return parseArrowBody(parser, name.start, false, [asWritable(parser, name)], around);
};

const parseArrowBody = (
  parser: Parser,
  start: number,
  async: boolean,
  params: Parameter[],
  around: Surroundings,
): ArrowFunctionExpression => {
  if (parser.newlineBefore) parser.report(unexpectedLineBreak(parser, "before '=>'"));
  parser.next();
  const body = inFunction(parser, async, () =>
    parser.at("{") ? parseBlock(parser) : parseAssignment(parser, around),
  );
  const end = parser.previousEnd;
  return {
    type: "ArrowFunctionExpression",
    start,
    end,
    async,
    generator: false,
    params,
    body,
    scope: null,
  };
};
