// Types are erased, so they are read only to find where they end, and make no nodes.

import { forever } from "../../forever.js";
import type { Annotated } from "../ast.js";
import { parseAssignment } from "./expressions.js";
import { parseParameters } from "./functions.js";
import { parseBraced, parseList } from "./lists.js";
import { readTemplate } from "./literals.js";
import { parseMemberName } from "./names.js";
import type { Parser } from "./parser.js";
import { skipTypeMember } from "./type-members.js";
import { skipTypeArguments } from "./type-parameters.js";

/** `: Type`, if it is there. Its text is kept on `target`, for `--strict-types`. */
export const parseAnnotation = <Target extends Annotated>(
  parser: Parser,
  target: Target,
): Target => {
  if (parser.eatTyped(":")) {
    const { start } = parser;
    skipType(parser);
    target.declaredType = parser.text.slice(start, parser.previousEnd);
  }
  return target;
};

/** Whether there was one. */
export const skipReturnAnnotation = (parser: Parser): boolean => {
  if (!parser.eatTyped(":")) return false;
  skipReturnType(parser);
  return true;
};

const atSubject = (parser: Parser): boolean =>
  (parser.at("name") || parser.at("this")) && !parser.newlineBefore;

const atIs = (parser: Parser): boolean => parser.atWord("is") && !parser.newlineBefore;

/** A type, `value is Type`, `asserts value` or `asserts value is Type`. */
const skipReturnType = (parser: Parser): void => {
  const asserts = parser.atWord("asserts") && parser.peek(atSubject) && parser.eatWord("asserts");
  if (asserts || (parser.isWord && parser.peek(atIs))) {
    parser.next();
    if (!atIs(parser)) return;
    parser.next();
  }
  skipType(parser);
};

export const skipType = (parser: Parser, allowsConditional = true): void => {
  parser.descend();
  skipUnion(parser, allowsConditional);
  if (allowsConditional && !parser.newlineBefore && parser.eat("extends")) {
    skipType(parser, false);
    parser.expect("?");
    skipType(parser);
    parser.expect(":");
    skipType(parser);
  }
  parser.ascend();
};

/** Unions and intersections alike, since precedence does not move a type's end. */
const skipUnion = (parser: Parser, allowsConditional: boolean): void => {
  parser.eat("|");
  for (const _ of forever) {
    parser.eat("&");
    skipOperand(parser, allowsConditional);
    if (!parser.eat("|") && !parser.at("&")) break;
  }
};

const atOperand = (parser: Parser): boolean =>
  (parser.isWord && !parser.at("extends")) ||
  parser.at("(") ||
  parser.at("[") ||
  parser.at("{") ||
  parser.at("string") ||
  parser.at("`");

const typeOperators: ReadonlySet<string> = new Set(["keyof", "readonly", "unique", "abstract"]);

const skipOperand = (parser: Parser, allowsConditional: boolean): void => {
  for (const _ of forever) {
    if (!parser.at("name") || !typeOperators.has(parser.value) || !parser.peek(atOperand)) break;
    parser.next();
  }
  if (parser.atWord("infer") && parser.peek(() => parser.at("name"))) {
    return skipInference(parser, allowsConditional);
  }
  if (skipFunctionHead(parser)) return skipReturnType(parser);
  skipAtom(parser);
  for (const _ of forever) {
    if (parser.newlineBefore || !parser.eat("[")) break;
    if (!parser.at("]")) skipType(parser);
    parser.expect("]");
  }
};

/** In `infer T extends U ? X : Y`, the `extends` starts a conditional type where one may stand. */
const skipInference = (parser: Parser, allowsConditional: boolean): void => {
  parser.next();
  parser.next();
  if (!parser.at("extends")) return;
  parser.attempt(() => {
    parser.next();
    skipType(parser, false);
    return allowsConditional && parser.at("?") ? null : true;
  });
};

/** A signature's parameters never run, so they may have names such as `arguments`. */
export const skipSignatureParameters = (parser: Parser): void => {
  const reported = parser.diagnostics.length;
  parseParameters(parser);
  parser.diagnostics.splice(reported);
};

/** Up to and with the `=>` of a function or constructor type, if one is here. */
const skipFunctionHead = (parser: Parser): boolean => {
  if (parser.eat("new") || parser.at("<")) {
    skipSignatureParameters(parser);
    parser.expect("=>");
    return true;
  }
  const guess = (): true | null => {
    skipSignatureParameters(parser);
    return parser.eat("=>") || null;
  };
  return parser.at("(") && parser.attempt(guess) !== null;
};

const skipAtom = (parser: Parser): void => {
  switch (parser.kind) {
    case "name":
    case "import":
      return skipReference(parser);
    case "typeof":
      parser.next();
      return skipReference(parser);
    case "-":
      parser.next();
      if (!parser.at("bigint") && !parser.at("number")) parser.unexpected("a number");
      return parser.next();
    case "string":
    case "number":
    case "bigint":
    case "true":
    case "false":
    case "null":
    case "void":
    case "this":
      return parser.next();
    case "`":
      readTemplate(parser, true, skipType);
      return;
    case "{":
      parseBraced(parser, skipTypeMember);
      return;
    case "[":
      parseList(parser, "[", "]", skipTupleElement);
      return;
    case "(":
      parser.next();
      skipType(parser);
      return parser.expect(")");
    default:
      parser.unexpected("a type");
  }
};

/** `Name.Member<Arguments>` or `import("module").Member<Arguments>` */
const skipReference = (parser: Parser): void => {
  if (parser.eat("import")) {
    parseList(parser, "(", ")", parseAssignment);
  } else {
    parser.erased.referenced.add(parser.value);
    if (!parser.eat("this")) parser.expect("name");
  }
  for (const _ of forever) {
    if (!parser.eat(".")) break;
    parseMemberName(parser);
  }
  if (!parser.newlineBefore) skipTypeArguments(parser);
};

const atLabelEnd = (parser: Parser): boolean => {
  parser.eat("?");
  return parser.at(":");
};

const skipTupleElement = (parser: Parser): void => {
  parser.eat("...");
  if (parser.isWord && parser.peek(atLabelEnd)) {
    parser.next();
    parser.eat("?");
    parser.next();
  }
  skipType(parser);
  parser.eat("?");
};
