// https://tc39.es/ecma262/#prod-ClassElement

import { misplacedDecorator } from "../../diagnostics/catalogue/syntax.js";
import { forever } from "../../forever.js";
import type {
  Annotated,
  ClassField,
  ClassMember,
  Decorator,
  Expression,
  PrivateName,
  StaticBlock,
} from "../ast.js";
import { keyName } from "../keys.js";
import { parseDecorators } from "./decorators.js";
import { parseAssignment } from "./expressions.js";
import { inFunction, parseFunctionParts } from "./functions.js";
import { parsePrivateName } from "./names.js";
import {
  atKey,
  atMemberOnSameLine,
  atParameters,
  eatModifier,
  parseKey,
  parseMethodPrefix,
  plainMethod,
  type MethodPrefix,
} from "./objects.js";
import type { Parser } from "./parser.js";
import { parseBlock } from "./statements.js";
import { atIndexSignature, skipTypeMember } from "./type-members.js";
import { parseAnnotation } from "./types.js";

const typeModifiers: ReadonlySet<string> = new Set([
  "public",
  "private",
  "protected",
  "readonly",
  "override",
  "abstract",
  "declare",
]);

/** What precedes a member's parameters or value. */
interface Head {
  readonly start: number;
  readonly decorators: Decorator[];
  readonly static: boolean;
  readonly computed: boolean;
  readonly key: Expression | PrivateName;
}

const atStaticMember = (parser: Parser): boolean =>
  atKey(parser) || parser.at("*") || parser.at("{");

const atKeyOnSameLine = (parser: Parser): boolean => !parser.newlineBefore && atKey(parser);

const parseModifiers = (parser: Parser): Set<string> => {
  const modifiers = new Set<string>();
  for (const _ of forever) {
    const word = parser.value;
    const found =
      word === "static"
        ? !modifiers.has(word) && eatModifier(parser, word, atStaticMember)
        : parser.dialect.types &&
          typeModifiers.has(word) &&
          eatModifier(parser, word, atMemberOnSameLine);
    if (!found) break;
    modifiers.add(word);
  }
  return modifiers;
};

/** Null for a member that only the type checker sees. */
export const parseClassMember = (parser: Parser): ClassMember | null => {
  if (parser.eat(";")) return null;
  const { start } = parser;
  const decorators = parseDecorators(parser);
  const modifiers = parseModifiers(parser);
  const isStatic = modifiers.has("static");
  if (isStatic && parser.at("{")) {
    if (decorators.length > 0) parser.report(misplacedDecorator(decorators[0]));
    return parseStaticBlock(parser, start);
  }
  if (parser.dialect.types && atIndexSignature(parser)) return skipTypeMember(parser);

  const textStart = parser.start;
  const isAccessor = eatModifier(parser, "accessor", atKeyOnSameLine);
  const prefix = isAccessor ? null : parseMethodPrefix(parser);
  const computed = parser.at("[");
  const key = parser.at("private-name") ? parsePrivateName(parser) : parseKey(parser);
  const head: Head = { start, decorators, static: isStatic, computed, key };
  const optional = parser.eatTyped("?");
  if (!isAccessor && (prefix !== null || atParameters(parser))) {
    return parseMethod(parser, head, prefix ?? plainMethod, textStart);
  }
  const field = parseField(parser, head, isAccessor, optional);
  return modifiers.has("declare") || modifiers.has("abstract") ? null : field;
};

const parseStaticBlock = (parser: Parser, start: number): StaticBlock => {
  const { end, body } = inFunction(parser, true, parseBlock);
  return { type: "StaticBlock", start, end, body, scope: null };
};

const parseMethod = (
  parser: Parser,
  head: Head,
  prefix: MethodPrefix,
  textStart: number,
): ClassMember | null => {
  const parts = parseFunctionParts(parser, prefix.async);
  if (parts === null) {
    parser.semicolon("method signature");
    return null;
  }
  const { start, decorators, computed, key } = head;
  const { kind, async, generator } = prefix;
  const { params, body } = parts;
  const method = {
    start,
    end: body.end,
    textStart,
    decorators,
    static: head.static,
    computed,
    async,
    generator,
    params,
    body,
    scope: null,
  };
  if (key.type === "PrivateName") return { type: "ClassPrivateMethod", ...method, kind, key };
  const isConstructor = prefix === plainMethod && !head.static && keyName(head) === "constructor";
  return { type: "ClassMethod", ...method, kind: isConstructor ? "constructor" : kind, key };
};

const parseField = (
  parser: Parser,
  head: Head,
  isAccessor: boolean,
  optional: boolean,
): ClassField => {
  if (!parser.newlineBefore) parser.eatTyped("!");
  const annotation = parseAnnotation<Annotated>(parser, optional ? { optional } : {});
  const value = parser.eat("=") ? inFunction(parser, false, parseAssignment) : null;
  parser.semicolon("class field");
  const { key } = head;
  const field = { ...head, end: parser.previousEnd, value, scope: null, ...annotation };
  if (isAccessor) {
    parser.features.add("decorators");
    return { type: "ClassAccessorProperty", ...field };
  }
  return key.type === "PrivateName"
    ? { type: "ClassPrivateProperty", ...field, key }
    : { type: "ClassProperty", ...field, key };
};
