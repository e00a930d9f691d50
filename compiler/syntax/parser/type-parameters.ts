// Whatever stands between angle brackets.

import { expressionStarts } from "../lexer/tokens.js";
import { parseList } from "./lists.js";
import type { Parser } from "./parser.js";
import { skipType } from "./types.js";

const skipTypeParameter = (parser: Parser): void => {
  parser.eat("const");
  parser.eat("in");
  if (parser.atWord("out") && parser.peek(() => parser.at("name"))) parser.next();
  if (!parser.eat("name")) parser.unexpected("a type parameter");
  if (parser.eat("extends")) skipType(parser);
  if (parser.eat("=")) skipType(parser);
};

export const skipTypeParameters = (parser: Parser): void => {
  if (!parser.dialect.types || !parser.at("<")) return;
  if (parseList(parser, "<", ">", skipTypeParameter).length === 0)
    parser.unexpected("a type parameter");
};

const atTypeArguments = (parser: Parser): boolean =>
  parser.dialect.types && (parser.kind === "<" || parser.kind === "<<");

/** Where a `<` can only open type arguments. */
export const skipTypeArguments = (parser: Parser): void => {
  if (!atTypeArguments(parser)) return;
  // The second half of a `<<` opens a generic function type.
  parser.kind = "<";
  parser.end = parser.start + 1;
  if (parseList(parser, "<", ">", skipType).length === 0) parser.unexpected("a type");
};

/** TypeScript's rule for whether `a<b>` is followed by something that makes it no comparison. */
const canFollowTypeArguments = (parser: Parser): boolean => {
  const { kind } = parser;
  if (kind === "(" || kind === "`") return true;
  if (kind === "+" || kind === "-" || kind === "<" || kind === ">") return false;
  if (parser.text[parser.previousEnd] === "=") return false;
  return (
    parser.newlineBefore ||
    !expressionStarts.has(kind) ||
    parser.atWord("as") ||
    parser.atWord("satisfies")
  );
};

const guessTypeArguments = (parser: Parser): true | null => {
  skipTypeArguments(parser);
  return canFollowTypeArguments(parser) || null;
};

/** After an expression, where a `<` may also be an operator. */
export const trySkipTypeArguments = (parser: Parser): boolean => {
  if (!parser.typesFirst || !atTypeArguments(parser)) return false;
  // Type arguments close, and most comparisons have no `>` before their statement ends.
  if (parser.text[parser.endOf(comparisonRest, parser.end)] === ";") return false;
  return parser.attempt(guessTypeArguments) !== null;
};

const comparisonRest = /[^;>{"'`/]{0,200}/y;
