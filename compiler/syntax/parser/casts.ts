// A `<` where an operand starts: an element, or TypeScript's `<Type>value`.

import { angleBracketCast, jsxInTypeScript } from "../../diagnostics/catalogue/types.js";
import type { Expression } from "../ast.js";
import { expressionStarts } from "../lexer/tokens.js";
import { parseUnary } from "./expressions.js";
import { parseJsx } from "./jsx.js";
import type { Parser } from "./parser.js";
import { skipType } from "./types.js";

const closingTag = /<\/\s*([$\p{ID_Continue}]+)/gu;

const skipCastType = (parser: Parser): void => {
  parser.next();
  if (!parser.eat("const")) skipType(parser);
  parser.expect(">");
};

/** Where both are allowed, `<name>` opens an element only if some `</name` can close it. */
const mayBeClosed = (parser: Parser): boolean => {
  parser.closingTags ??= new Map(
    [...parser.text.matchAll(closingTag)].map((found) => [found[1], found.index]),
  );
  const { closingTags } = parser;
  return parser.peek(() => parser.isWord && (closingTags.get(parser.value) ?? -1) > parser.start);
};

const skipsCast = (parser: Parser): boolean =>
  parser.attempt(() => {
    skipCastType(parser);
    return expressionStarts.has(parser.kind) || null;
  }) !== null;

/** Without `--compat-typescript` both are errors in a `.ts` file. Reading on finds others too. */
const parseInTypeScript = (parser: Parser): Expression => {
  const { start } = parser;
  const element = parser.attempt(parseJsx);
  if (element !== null) {
    parser.report(jsxInTypeScript(element));
    return element;
  }
  skipCastType(parser);
  if (!parser.dialect.compatTypeScript)
    parser.report(angleBracketCast({ start, end: parser.previousEnd }));
  return parseUnary(parser);
};

export const parseElementOrCast = (parser: Parser): Expression => {
  const { jsx, compatTypeScript, isUnnamed } = parser.dialect;
  const mayCast = compatTypeScript && (!jsx || (isUnnamed && !mayBeClosed(parser)));
  if (mayCast && skipsCast(parser)) return parseUnary(parser);
  return jsx ? parseJsx(parser) : parseInTypeScript(parser);
};
