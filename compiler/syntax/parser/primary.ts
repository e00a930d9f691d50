// https://tc39.es/ecma262/#sec-primary-expression

import type { Argument, Expression } from "../ast.js";
import { parseElementOrCast } from "./casts.js";
import { parseClassExpression } from "./classes.js";
import { parseParenthesised } from "./expressions.js";
import { atAsyncFunction, parseFunctionExpression } from "./functions.js";
import { parseList } from "./lists.js";
import { parseNumber, parseRegExp, parseString, parseTemplate } from "./literals.js";
import { parseMatchOrCall } from "./matching.js";
import { parseIdentifier } from "./names.js";
import { parseObject } from "./objects.js";
import type { Parser } from "./parser.js";
import { parseArgument, parseImportExpression, parseNew } from "./subscripts.js";

export const parsePrimary = (parser: Parser): Expression => {
  const { kind, start, end } = parser;
  switch (kind) {
    case "name":
      if (atAsyncFunction(parser)) return parseFunctionExpression(parser);
      return parser.atWord("match") ? parseMatchOrCall(parser) : parseIdentifier(parser);
    case "string":
      return parseString(parser);
    case "number":
    case "bigint":
      return parseNumber(parser);
    case "this":
      parser.next();
      return { type: "ThisExpression", start, end, binding: null };
    case "true":
    case "false":
      parser.next();
      return { type: "BooleanLiteral", start, end, value: kind === "true" };
    case "null":
      parser.next();
      return { type: "NullLiteral", start, end };
    case "(": {
      const expression = parseParenthesised(parser);
      expression.extra = { parenthesized: true, parenStart: start };
      return expression;
    }
    case "[": {
      const elements = parseList(parser, "[", "]", parseElement);
      return { type: "ArrayExpression", start, end: parser.previousEnd, elements };
    }
    case "{":
      return parseObject(parser);
    case "`":
      return parseTemplate(parser, false);
    case "/":
    case "/=":
      return parseRegExp(parser);
    case "new":
      return parseNew(parser);
    case "function":
      return parseFunctionExpression(parser);
    case "class":
    case "@":
      return parseClassExpression(parser);
    case "import":
      return parseImportExpression(parser);
    case "<":
      if (parser.dialect.jsx || parser.dialect.types) return parseElementOrCast(parser);
  }
  return parser.unexpected("an expression");
};

const parseElement = (parser: Parser): Argument | null =>
  parser.at(",") ? null : parseArgument(parser);
