// Types are erased, so they are read only to find where they end, and make no nodes. Each
// reader gives what `typeof` must say of the type's values, if the type's own text settles that.

import { forever } from "../../forever.js";
import type { Annotated, EnforcedType } from "../ast.js";
import { parseAssignment } from "./expressions.js";
import { parseParameters } from "./functions.js";
import { parseBraced, parseList } from "./lists.js";
import { readTemplate } from "./literals.js";
import { parseMemberName } from "./names.js";
import type { Parser } from "./parser.js";
import { skipTypeMember } from "./type-members.js";
import { skipTypeArguments } from "./type-parameters.js";

type Kind = EnforcedType | null;

/** `: Type`, if it is there. Its text and its kind are kept on `target`. */
export const parseAnnotation = <Target extends Annotated>(
  parser: Parser,
  target: Target,
): Target => {
  if (parser.eatTyped(":")) {
    const { start } = parser;
    target.declaredKind = skipType(parser);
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

const atIs = (parser: Parser): boolean => parser.atWord("is") && !parser.newlineBefore;

/** After `asserts`, which is itself the subject in `asserts is string`. */
const atSubject = (parser: Parser): boolean =>
  (parser.at("name") || parser.at("this")) &&
  !parser.newlineBefore &&
  !(atIs(parser) && parser.peek(() => parser.isWord && !parser.newlineBefore && !atIs(parser)));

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

export const skipType = (parser: Parser, allowsConditional = true): Kind => {
  parser.descend();
  let kind = skipUnion(parser, allowsConditional);
  if (allowsConditional && !parser.newlineBefore && parser.eat("extends")) {
    kind = null;
    skipType(parser, false);
    parser.expect("?");
    skipType(parser);
    parser.expect(":");
    skipType(parser);
  }
  parser.ascend();
  return kind;
};

/** Unions and intersections alike, since precedence does not move a type's end. */
const skipUnion = (parser: Parser, allowsConditional: boolean): Kind => {
  parser.eat("|");
  parser.eat("&");
  let kind = skipOperand(parser, allowsConditional);
  for (const _ of forever) {
    if (!parser.eat("|") && !parser.at("&")) break;
    kind = null;
    parser.eat("&");
    skipOperand(parser, allowsConditional);
  }
  return kind;
};

const atOperand = (parser: Parser): boolean =>
  (parser.isWord && !parser.at("extends")) ||
  parser.at("(") ||
  parser.at("[") ||
  parser.at("{") ||
  parser.at("string") ||
  parser.at("number") ||
  parser.at("bigint") ||
  parser.at("-") ||
  parser.at("`");

const typeOperators: ReadonlySet<string> = new Set(["keyof", "readonly", "unique", "abstract"]);

const skipOperand = (parser: Parser, allowsConditional: boolean): Kind => {
  let isKeys = false;
  for (const _ of forever) {
    if (!parser.at("name") || !typeOperators.has(parser.value) || !parser.peek(atOperand)) break;
    isKeys ||= parser.value === "keyof";
    parser.next();
  }
  if (parser.atWord("infer") && parser.peek(() => parser.at("name"))) {
    skipInference(parser, allowsConditional);
    return null;
  }
  if (skipFunctionHead(parser)) {
    skipReturnType(parser);
    return "object";
  }
  let kind = skipAtom(parser);
  for (const _ of forever) {
    if (parser.newlineBefore || !parser.eat("[")) break;
    kind = parser.at("]") ? "object" : null;
    if (kind === null) skipType(parser);
    parser.expect("]");
  }
  return isKeys ? null : kind;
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

const keywordTypes: ReadonlyMap<string, Kind> = new Map([
  ...(["string", "number", "bigint", "boolean", "symbol", "object"] as const).map(
    (name) => [name, name] as const,
  ),
  ...["any", "unknown", "never", "undefined"].map((name) => [name, null] as const),
]);

/** `{ [Key in keyof string]: 1 }` is `string`. */
const mappedOverKeys = /(?:\{[^[{};:]*\[\s*[$\p{ID_Continue}]+\s+in\s+keyof\b)?/uy;

const skipAtom = (parser: Parser): Kind => {
  const { start, value } = parser;
  switch (parser.kind) {
    case "name":
      if (!keywordTypes.has(value) || parser.peek(() => parser.at(".")))
        return skipReference(parser);
      // Being no reference, `number` takes no arguments: in `size as number < 3`, `<` compares.
      parser.next();
      return keywordTypes.get(value)!;
    case "import":
      return skipReference(parser);
    case "typeof":
      parser.next();
      skipReference(parser);
      return null;
    case "-":
      parser.next();
      if (!parser.at("bigint") && !parser.at("number")) parser.unexpected("a number");
      parser.next();
      return null;
    case "string":
    case "number":
    case "bigint":
    case "true":
    case "false":
    case "null":
    case "void":
    case "this":
      parser.next();
      return null;
    case "`":
      readTemplate(parser, true, skipType);
      return null;
    case "{":
      parseBraced(parser, skipTypeMember);
      return parser.endOf(mappedOverKeys, start) > start ? null : "object";
    case "[":
      parseList(parser, "[", "]", skipTupleElement);
      return "object";
    case "(": {
      parser.next();
      const kind = skipType(parser);
      parser.expect(")");
      return kind;
    }
    default:
      return parser.unexpected("a type");
  }
};

/** Any other generic name may be an alias of a primitive, as `Awaited<string>` is. */
const builtInGeneric =
  /^(?:(?:Readonly|Weak)?(?:Array|Map|Set)|WeakRef|Promise|Record|(?:Async)?(?:Iterator|Generator))$/;

/** `Name.Member<Arguments>` or `import("module").Member<Arguments>` */
const skipReference = (parser: Parser): Kind => {
  let name = parser.value;
  if (parser.eat("import")) {
    parseList(parser, "(", ")", parseAssignment);
  } else {
    parser.erased.referenced.add(name);
    if (!parser.eat("this")) parser.expect("name");
  }
  for (const _ of forever) {
    if (!parser.eat(".")) break;
    name = "";
    parseMemberName(parser);
  }
  const { start } = parser;
  if (!parser.newlineBefore) skipTypeArguments(parser);
  const isObject =
    parser.start > start ? builtInGeneric.test(name) : name === "Object" || name === "Function";
  return isObject ? "object" : null;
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
