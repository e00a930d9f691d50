// https://github.com/tc39/proposal-enum, with TypeScript's ways to name and to count a member.

import { enumWithoutInitialiser } from "../../diagnostics/catalogue/types.js";
import type {
  Expression,
  Identifier,
  StringLiteral,
  TSEnumDeclaration,
  TSEnumMember,
} from "../ast.js";
import { nameOf } from "../keys.js";
import { parseAssignment } from "./expressions.js";
import { parseList } from "./lists.js";
import { parseString, parseTemplate } from "./literals.js";
import { identifierAt, parseBindingIdentifier, parseWord } from "./names.js";
import type { Parser } from "./parser.js";

const identifierName = /^[$_\p{ID_Start}][$\u200C\u200D\p{ID_Continue}]*$/u;

export const atEnum = (parser: Parser): boolean =>
  parser.dialect.types &&
  (parser.at("enum") || (parser.at("const") && parser.peek(() => parser.at("enum"))));

const isText = ({ type }: Expression): boolean =>
  type === "StringLiteral" || type === "TemplateLiteral";

export const parseEnum = (parser: Parser): TSEnumDeclaration => {
  const { start } = parser;
  parser.features.add("enums");
  parser.eat("const");
  parser.next();
  const id = parseBindingIdentifier(parser);
  let canCount = parser.dialect.compatTypeScript === true;
  const members = parseList(parser, "{", "}", () => {
    const member = parseMember(parser);
    if (member.isCounted && !canCount)
      parser.report(enumWithoutInitialiser(member.id, nameOf(member.id)));
    canCount = parser.dialect.compatTypeScript === true && !isText(member.initializer);
    return member;
  });
  return { type: "TSEnumDeclaration", start, end: parser.previousEnd, id, members, scope: null };
};

/** `["name"]`, with a string or a template that has no substitution. */
const parseBracketedName = (parser: Parser): StringLiteral => {
  const { start } = parser;
  parser.next();
  const snapshot = parser.snapshot();
  const template = parser.at("`") ? parseTemplate(parser, false) : null;
  if (template !== null && template.expressions.length > 0) parser.restore(snapshot);
  const value =
    template?.expressions.length === 0
      ? (template.quasis[0].value.cooked ?? "")
      : parseString(parser).value;
  parser.expect("]");
  return { type: "StringLiteral", start, end: parser.previousEnd, value };
};

/** A name is an identifier however it is written, so that later initialisers can use it. */
const parseName = (parser: Parser): Identifier | StringLiteral => {
  if (!parser.at("string") && !parser.at("[")) return parseWord(parser);
  const name = parser.at("[") ? parseBracketedName(parser) : parseString(parser);
  return identifierName.test(name.value) ? identifierAt(name.start, name.end, name.value) : name;
};

const parseMember = (parser: Parser): TSEnumMember => {
  const id = parseName(parser);
  const { start, end } = id;
  if (!parser.eat("=")) {
    const initializer: Expression = { type: "NullLiteral", start, end };
    return { type: "TSEnumMember", start, end, id, initializer, isCounted: true };
  }
  const initializer = parseAssignment(parser);
  return { type: "TSEnumMember", start, end: parser.previousEnd, id, initializer };
};
