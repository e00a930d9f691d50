// https://tc39.es/ecma262/#sec-object-initializer

import type { Expression, Identifier, ObjectExpression, ObjectMethod } from "../ast.js";
import { parseAssignment } from "./expressions.js";
import { parseFunctionParts } from "./functions.js";
import { parseList } from "./lists.js";
import { parseNumber, parseString } from "./literals.js";
import { asVariable, copyIdentifier, parseWord } from "./names.js";
import type { Parser } from "./parser.js";
import { parseArgument } from "./subscripts.js";

type Property = ObjectExpression["properties"][number];

export const parseKey = (parser: Parser): Expression => {
  if (parser.isWord) return parseWord(parser);
  if (parser.at("string")) return parseString(parser);
  if (parser.at("number") || parser.at("bigint")) return parseNumber(parser);
  if (!parser.eat("[")) parser.unexpected("a property name");
  const key = parseAssignment(parser);
  parser.expect("]");
  return key;
};

export const atKey = ({ isWord, kind }: Parser): boolean =>
  isWord ||
  kind === "[" ||
  kind === "string" ||
  kind === "number" ||
  kind === "bigint" ||
  kind === "private-name";

export const atMemberOnSameLine = (parser: Parser): boolean =>
  !parser.newlineBefore && (atKey(parser) || parser.at("*"));

/** Takes a word that modifies a member, unless it is the member's name. */
export const eatModifier = (
  parser: Parser,
  word: string,
  atMember: (parser: Parser) => boolean,
): boolean => parser.atWord(word) && parser.peek(atMember) && parser.eatWord(word);

export interface MethodPrefix {
  readonly kind: "method" | "get" | "set";
  readonly async: boolean;
  readonly generator: boolean;
}

/** `get`, `set`, `async` and `*`; null if the member has none of them. */
export const parseMethodPrefix = (parser: Parser): MethodPrefix | null => {
  if (eatModifier(parser, "get", atKey)) return { kind: "get", async: false, generator: false };
  if (eatModifier(parser, "set", atKey)) return { kind: "set", async: false, generator: false };
  const async = eatModifier(parser, "async", atMemberOnSameLine);
  const generator = parser.eat("*");
  return async || generator ? { kind: "method", async, generator } : null;
};

export const plainMethod: MethodPrefix = { kind: "method", async: false, generator: false };

export const atParameters = (parser: Parser): boolean =>
  parser.kind === "(" || (parser.kind === "<" && parser.dialect.types);

export const parseObject = (parser: Parser): ObjectExpression => {
  const { start } = parser;
  const properties = parseList(parser, "{", "}", parseProperty);
  return { type: "ObjectExpression", start, end: parser.previousEnd, properties };
};

const parseProperty = (parser: Parser): Property => {
  if (parser.at("...")) return parseArgument(parser) as Property;
  const { start } = parser;
  const prefix = parseMethodPrefix(parser);
  const computed = parser.at("[");
  const key = parseKey(parser);
  if (prefix !== null || atParameters(parser)) {
    return parseMethod(parser, start, key, computed, prefix ?? plainMethod);
  }
  const shorthand = key.type === "Identifier" && !computed && !parser.at(":");
  if (!shorthand) parser.expect(":");
  const value = shorthand ? parseShorthandValue(parser, key) : parseAssignment(parser);
  const end = parser.previousEnd;
  return { type: "ObjectProperty", start, end, key, value, computed, shorthand };
};

/** `{ name = 1 }` is read as an assignment; it is an early error unless it becomes a pattern. */
const parseShorthandValue = (parser: Parser, key: Identifier): Expression => {
  const left = asVariable(parser, copyIdentifier(key));
  if (!parser.eat("=")) return left;
  const right = parseAssignment(parser);
  const end = parser.previousEnd;
  return { type: "AssignmentExpression", start: key.start, end, operator: "=", left, right };
};

const parseMethod = (
  parser: Parser,
  start: number,
  key: Expression,
  computed: boolean,
  { kind, async, generator }: MethodPrefix,
): ObjectMethod => {
  const { params, body } = parseFunctionParts(parser, async) ?? parser.unexpected("'{'");
  return {
    type: "ObjectMethod",
    start,
    end: body.end,
    kind,
    key,
    computed,
    async,
    generator,
    params,
    body,
    scope: null,
  };
};
