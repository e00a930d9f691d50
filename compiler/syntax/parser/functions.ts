// https://tc39.es/ecma262/#sec-function-definitions

import { misplacedDecorator } from "../../diagnostics/catalogue/syntax.js";
import { parameterProperty } from "../../diagnostics/catalogue/types.js";
import type { BlockStatement, FunctionDeclaration, FunctionExpression, Parameter } from "../ast.js";
import { parseDecorators } from "./decorators.js";
import { parseList } from "./lists.js";
import { parseBindingIdentifier } from "./names.js";
import { atParameters } from "./objects.js";
import type { Parser } from "./parser.js";
import { parseBlock } from "./statements.js";
import { parseBindingTarget, parseDefault, parseRest, type BindingTarget } from "./targets.js";
import { skipTypeParameters } from "./type-parameters.js";
import { parseAnnotation, skipReturnAnnotation, skipType } from "./types.js";

const propertyModifiers: ReadonlySet<string> = new Set([
  "public",
  "private",
  "protected",
  "readonly",
  "override",
]);

/** Gives the result of `read`, in which `await` is a keyword if the function is async. */
export const inFunction = <Result>(
  parser: Parser,
  async: boolean,
  read: (parser: Parser) => Result,
): Result => {
  const outer = parser.awaitIsKeyword;
  parser.awaitIsKeyword = async || parser.dialect.sourceType === "module";
  const result = read(parser);
  parser.awaitIsKeyword = outer;
  return result;
};

const parseAnnotatedTarget = (parser: Parser): BindingTarget => {
  const target = parseBindingTarget(parser);
  if (parser.eatTyped("?")) target.optional = true;
  return parseAnnotation(parser, target);
};

const atPropertyModifier = (parser: Parser): boolean =>
  parser.kind === "name" && propertyModifiers.has(parser.value) && parser.peek(() => parser.isWord);

/** Null for TypeScript's `this` parameter. */
const parseParameter = (parser: Parser): Parameter | null => {
  if (parser.at("...")) return parseRest(parser, parseAnnotatedTarget);
  if (parser.eatTyped("this")) {
    if (parser.eat(":")) skipType(parser);
    return null;
  }
  if (parser.at("@")) parser.report(misplacedDecorator(parseDecorators(parser)[0]));
  if (!parser.dialect.types || !atPropertyModifier(parser)) {
    return parseDefault(parser, parseAnnotatedTarget(parser));
  }
  if (!parser.dialect.compatTypeScript) parser.report(parameterProperty(parser));
  parser.features.add("typescript");
  parser.next();
  if (atPropertyModifier(parser)) parser.next();
  if (atPropertyModifier(parser)) parser.next();
  const name = parseAnnotatedTarget(parser);
  name.isProperty = true;
  return parseDefault(parser, name);
};

/** Type parameters, if there are any, and the parameters in their parentheses. */
export const parseParameters = (parser: Parser): Parameter[] => {
  skipTypeParameters(parser);
  return parseList(parser, "(", ")", parseParameter).filter((parameter) => parameter !== null);
};

interface FunctionParts {
  readonly params: Parameter[];
  readonly body: BlockStatement;
}

const parseSignatureAndBody = (parser: Parser): FunctionParts | null => {
  const params = parseParameters(parser);
  skipReturnAnnotation(parser);
  if (parser.dialect.types && !parser.at("{") && parser.atStatementEnd()) return null;
  return { params, body: parseBlock(parser) };
};

/** Null for a signature without a body: an overload, or something abstract or declared. */
export const parseFunctionParts = (parser: Parser, async: boolean): FunctionParts | null =>
  inFunction(parser, async, parseSignatureAndBody);

export const atAsyncFunction = (parser: Parser): boolean =>
  parser.atWord("async") && parser.peek(() => parser.at("function") && !parser.newlineBefore);

const parseKeywords = (parser: Parser): { async: boolean; generator: boolean } => {
  const async = parser.eatWord("async");
  parser.expect("function");
  return { async, generator: parser.eat("*") };
};

export const atAnonymousFunction = (parser: Parser): boolean => {
  if (!parser.at("function") && !atAsyncFunction(parser)) return false;
  const snapshot = parser.snapshot();
  parseKeywords(parser);
  const isAnonymous = atParameters(parser);
  parser.restore(snapshot);
  return isAnonymous;
};

export const parseFunctionExpression = (parser: Parser): FunctionExpression => {
  const { start } = parser;
  const { async, generator } = parseKeywords(parser);
  const id = atParameters(parser) ? null : inFunction(parser, async, parseBindingIdentifier);
  const { params, body } = parseFunctionParts(parser, async) ?? parser.unexpected("'{'");
  return {
    type: "FunctionExpression",
    start,
    end: body.end,
    id,
    async,
    generator,
    params,
    body,
    scope: null,
  };
};

export const parseFunctionDeclaration = (
  parser: Parser,
  mayBeAnonymous = false,
): FunctionDeclaration | null => {
  const { start } = parser;
  const { async, generator } = parseKeywords(parser);
  const id = mayBeAnonymous && atParameters(parser) ? null : parseBindingIdentifier(parser);
  const parts = parseFunctionParts(parser, async);
  if (parts === null) {
    if (id !== null) parser.erased.ambient.add(id.name);
    parser.semicolon("function signature");
    return null;
  }
  const { params, body } = parts;
  return {
    type: "FunctionDeclaration",
    start,
    end: body.end,
    id,
    async,
    generator,
    params,
    body,
    scope: null,
  };
};
