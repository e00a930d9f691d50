// https://tc39.es/ecma262/#sec-class-definitions

import { misplacedDecorator } from "../../diagnostics/catalogue/syntax.js";
import type {
  ClassBody,
  ClassDeclaration,
  ClassExpression,
  Decorator,
  Expression,
} from "../ast.js";
import { parseClassMember } from "./class-members.js";
import { parseDecorators } from "./decorators.js";
import { parseBraced, parseSeparated } from "./lists.js";
import { parseBindingIdentifier } from "./names.js";
import type { Parser } from "./parser.js";
import { parseSubscripts } from "./subscripts.js";
import { skipTypeArguments, skipTypeParameters } from "./type-parameters.js";
import { skipType } from "./types.js";

const atAbstractClass = (parser: Parser): boolean =>
  parser.dialect.types &&
  parser.atWord("abstract") &&
  parser.peek(() => parser.at("class") && !parser.newlineBefore);

export const atClass = (parser: Parser): boolean =>
  parser.at("class") || parser.at("@") || atAbstractClass(parser);

const atImplements = (parser: Parser): boolean =>
  parser.dialect.types && parser.atWord("implements");

export const parseClassExpression = (parser: Parser): ClassExpression => ({
  type: "ClassExpression",
  ...parseClass(parser, true, []),
});

/** `outerDecorators` are those before `export`. */
export const parseClassDeclaration = (
  parser: Parser,
  mayBeAnonymous = false,
  outerDecorators: Decorator[] = [],
): ClassDeclaration => ({
  type: "ClassDeclaration",
  ...parseClass(parser, mayBeAnonymous, outerDecorators),
});

const parseClass = (
  parser: Parser,
  mayBeAnonymous: boolean,
  outerDecorators: Decorator[],
): Omit<ClassDeclaration, "type"> => {
  const ownDecorators = parseDecorators(parser);
  const decorators = [...outerDecorators, ...ownDecorators];
  if (atAbstractClass(parser)) parser.next();
  if (!parser.at("class") && decorators.length > 0) parser.fail(misplacedDecorator(decorators[0]));
  const start = ownDecorators[0]?.start ?? parser.start;
  parser.expect("class");
  const isAnonymous = mayBeAnonymous && (!parser.at("name") || atImplements(parser));
  const id = isAnonymous ? null : parseBindingIdentifier(parser);
  skipTypeParameters(parser);
  const superClass = parser.eat("extends") ? parseHeritage(parser) : null;
  if (atImplements(parser)) {
    parser.next();
    parseSeparated(parser, ",", skipType);
  }
  const body = parseClassBody(parser);
  return { start, end: body.end, id, superClass, body, decorators, scope: null };
};

const parseHeritage = (parser: Parser): Expression => {
  parser.constructorStart = parser.start;
  parser.descend();
  const superClass = parseSubscripts(parser);
  parser.ascend();
  skipTypeArguments(parser);
  return superClass;
};

const parseClassBody = (parser: Parser): ClassBody => {
  const { start } = parser;
  const body = parseBraced(parser, parseClassMember);
  return { type: "ClassBody", start, end: parser.previousEnd, body };
};
