// https://arai-a.github.io/ecma262-compare/?pr=2417&id=sec-decorators

import { forever } from "../../forever.js";
import type { Decorator, Expression } from "../ast.js";
import { parseUntil } from "./lists.js";
import { parseIdentifier } from "./names.js";
import type { Parser } from "./parser.js";
import { parsePrimary } from "./primary.js";
import { parseCall, parseMember } from "./subscripts.js";
import { skipTypeArguments } from "./type-parameters.js";

export const parseDecorators = (parser: Parser): Decorator[] =>
  parser.at("@") ? parseUntil(parser, () => !parser.at("@"), parseDecorator) : [];

/** There is no `[key]` in a decorator: it would take the member's computed name. */
const parseDecorator = (parser: Parser): Decorator => {
  const { start } = parser;
  parser.features.add("decorators");
  parser.next();
  const expressionStart = parser.start;
  let expression: Expression = parser.at("(") ? parsePrimary(parser) : parseIdentifier(parser);
  for (const _ of forever) {
    skipTypeArguments(parser);
    if (parser.at(".")) expression = parseMember(parser, expressionStart, expression);
    else if (parser.at("(")) expression = parseCall(parser, expressionStart, expression);
    else if (!parser.eatTyped("!")) break;
  }
  return { type: "Decorator", start, end: parser.previousEnd, expression };
};
