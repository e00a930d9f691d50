// The members of interfaces, object types and mapped types.

import { atKey, atParameters, eatModifier, parseKey } from "./objects.js";
import type { Parser } from "./parser.js";
import { skipReturnAnnotation, skipSignatureParameters, skipType } from "./types.js";

/** Whether `[name` is here, with `follower` after it. */
const atBracketedName = (parser: Parser, follower: ":" | "in"): boolean =>
  parser.at("[") && parser.peek(() => parser.isWord && parser.peek(() => parser.at(follower)));

export const atIndexSignature = (parser: Parser): boolean => atBracketedName(parser, ":");

const eatSign = (parser: Parser): boolean => parser.eat("+") || parser.eat("-");

/** `[key: Type]` or `[Key in Keys as Name]` */
const skipBracketedKey = (parser: Parser): void => {
  parser.next();
  parser.next();
  parser.next();
  skipType(parser);
  if (parser.eatWord("as")) skipType(parser);
  parser.eat(",");
  parser.expect("]");
};

export const skipTypeMember = (parser: Parser): null => {
  eatSign(parser);
  eatModifier(parser, "readonly", atKey);
  if (!eatModifier(parser, "get", atKey)) eatModifier(parser, "set", atKey);
  if (atIndexSignature(parser) || atBracketedName(parser, "in")) skipBracketedKey(parser);
  else if (!atParameters(parser)) parseKey(parser);
  eatSign(parser);
  parser.eat("?");
  if (atParameters(parser)) skipSignatureParameters(parser);
  skipReturnAnnotation(parser);
  if (!parser.eat(",") && !parser.eat(";") && !parser.atStatementEnd())
    parser.unexpected("';' or '}'");
  return null;
};
