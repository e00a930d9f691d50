// Member accesses, calls, tags and `new`.
// https://tc39.es/ecma262/#sec-left-hand-side-expressions

import { invalidOptionalChain } from "../../diagnostics/catalogue/syntax.js";
import { forever } from "../../forever.js";
import type {
  Argument,
  CallExpression,
  Expression,
  MetaProperty,
  PrivateName,
  Super,
} from "../ast.js";
import type { TokenKind } from "../lexer/tokens.js";
import { parseAssignment, parseExpression } from "./expressions.js";
import { parseList } from "./lists.js";
import { parseTemplate } from "./literals.js";
import { identifierAt, parseMemberName, parseWord } from "./names.js";
import type { Parser } from "./parser.js";
import { parsePrimary } from "./primary.js";
import { skipTypeArguments, trySkipTypeArguments } from "./type-parameters.js";

const subscriptStarts: ReadonlySet<TokenKind> = new Set([".", "(", "[", "?.", "`", "!", "<", "<<"]);

export const parseSubscripts = (parser: Parser, allowsCalls = true): Expression => {
  const { start } = parser;
  const base = parser.kind === "super" ? parseSuper(parser, allowsCalls) : parsePrimary(parser);
  return subscriptStarts.has(parser.kind) ? parseChain(parser, start, base, allowsCalls) : base;
};

const parseChain = (
  parser: Parser,
  start: number,
  base: Expression,
  allowsCalls: boolean,
): Expression => {
  let expression = base;
  let inOptionalChain = false;
  let links = 0;
  for (const _ of forever) {
    const { kind } = parser;
    if (kind === "?." || (inOptionalChain && (kind === "." || kind === "[" || kind === "("))) {
      if (!allowsCalls) parser.fail(invalidOptionalChain(parser, "with 'new'"));
      inOptionalChain = true;
      expression = parseOptionalLink(parser, start, expression);
    } else if (kind === "." || kind === "[") {
      expression = parseMember(parser, start, expression);
    } else if (kind === "(" && allowsCalls) {
      expression = parseCall(parser, start, expression);
    } else if (kind === "`") {
      if (inOptionalChain) parser.fail(invalidOptionalChain(parser, "as a template's tag"));
      const quasi = parseTemplate(parser, true);
      expression = {
        type: "TaggedTemplateExpression",
        start,
        end: quasi.end,
        tag: expression,
        quasi,
      };
    } else if (!skipTypeSuffix(parser)) {
      break;
    }
    links += 1;
  }
  parser.noteChain(links);
  return expression;
};

/** `value!` or `value<Type>` */
const skipTypeSuffix = (parser: Parser): boolean =>
  parser.kind === "!"
    ? !parser.newlineBefore && parser.eatTyped("!")
    : trySkipTypeArguments(parser);

const parseComputedKey = (parser: Parser): Expression => {
  parser.next();
  const key = parseExpression(parser);
  parser.expect("]");
  return key;
};

export const parseMember = (
  parser: Parser,
  start: number,
  object: Expression | Super,
): Expression => {
  const computed = !parser.eat(".");
  const property = computed ? parseComputedKey(parser) : parseMemberName(parser);
  return { type: "MemberExpression", start, end: parser.previousEnd, object, property, computed };
};

export const parseCall = (
  parser: Parser,
  start: number,
  callee: Expression | Super,
): CallExpression => {
  const values = parseArguments(parser);
  return { type: "CallExpression", start, end: parser.previousEnd, callee, arguments: values };
};

const parseOptionalLink = (parser: Parser, start: number, object: Expression): Expression => {
  const optional = parser.eat("?.");
  skipTypeArguments(parser);
  if (parser.at("(")) {
    const values = parseArguments(parser);
    const end = parser.previousEnd;
    return {
      type: "OptionalCallExpression",
      start,
      end,
      callee: object,
      arguments: values,
      optional,
    };
  }
  const computed = parser.at("[");
  if (!computed && !optional) parser.next();
  const property: Expression | PrivateName = computed
    ? parseComputedKey(parser)
    : parseMemberName(parser);
  const end = parser.previousEnd;
  return { type: "OptionalMemberExpression", start, end, object, property, computed, optional };
};

export const parseArgument = (parser: Parser): Argument => {
  const { start } = parser;
  if (!parser.eat("...")) return parseAssignment(parser);
  const argument = parseAssignment(parser);
  const spread: Argument = { type: "SpreadElement", start, end: parser.previousEnd, argument };
  if (parser.at(",")) parser.spreadsBeforeComma.add(spread);
  return spread;
};

const parseArguments = (parser: Parser): Argument[] => parseList(parser, "(", ")", parseArgument);

/** `super` is no expression without its first subscript. */
const parseSuper = (parser: Parser, allowsCalls: boolean): Expression => {
  const { start, end } = parser;
  const keyword: Super = { type: "Super", start, end, binding: null };
  parser.next();
  if (allowsCalls && parser.at("(")) return parseCall(parser, start, keyword);
  if (!parser.at(".") && !parser.at("[")) parser.unexpected("'.', '[' or '(' after 'super'");
  if (parser.peek(() => parser.at("private-name")))
    parser.unexpected("a public name after 'super'");
  return parseMember(parser, start, keyword);
};

/** `new.target` or `import.meta`, from the dot. */
const parseMetaProperty = (
  parser: Parser,
  start: number,
  keyword: string,
  name: string,
): MetaProperty => {
  parser.next();
  if (!parser.atWord(name)) parser.unexpected(`'${keyword}.${name}'`);
  const meta = identifierAt(start, start + keyword.length, keyword);
  const property = parseWord(parser);
  return { type: "MetaProperty", start, end: property.end, meta, property, binding: null };
};

export const parseNew = (parser: Parser): Expression => {
  const { start } = parser;
  parser.next();
  if (parser.at(".")) return parseMetaProperty(parser, start, "new", "target");
  if (parser.at("import") && parser.peek(() => !parser.eat(".") || !parser.atWord("meta")))
    parser.unexpected("a constructor");
  parser.constructorStart = parser.start;
  parser.descend();
  const callee = parseSubscripts(parser, false);
  parser.ascend();
  const values = parser.at("(") ? parseArguments(parser) : [];
  return { type: "NewExpression", start, end: parser.previousEnd, callee, arguments: values };
};

export const parseImportExpression = (parser: Parser): Expression => {
  const { start } = parser;
  parser.next();
  const phase = parser.at(".")
    ? (["defer", "source"] as const).find((word) => parser.peek(() => parser.atWord(word)))
    : undefined;
  if (phase !== undefined) {
    parser.next();
    parser.next();
    parser.features.add("import-phase");
  } else if (parser.at(".")) return parseMetaProperty(parser, start, "import", "meta");
  parser.expect("(");
  const source = parseAssignment(parser);
  const options = parser.eat(",") && !parser.at(")") ? parseAssignment(parser) : null;
  if (options !== null) parser.eat(",");
  parser.expect(")");
  return {
    type: "ImportExpression",
    start,
    end: parser.previousEnd,
    source,
    options,
    ...(phase && { phase }),
  };
};
