// https://tc39.es/proposal-pattern-matching/

import { duplicateDefault, misplacedRest } from "../../diagnostics/catalogue/syntax.js";
import { forever } from "../../forever.js";
import type {
  BindingMatchPattern,
  Expression,
  MatchClause,
  MatchPattern,
  MatchProperty,
  Span,
} from "../ast.js";
import { relationalPrecedence, type TokenKind } from "../lexer/tokens.js";
import { parseAssignment, parseBinary, parseParenthesised } from "./expressions.js";
import { parseBraced, parseList } from "./lists.js";
import { asVariable, copyIdentifier, parseBindingIdentifier, parseIdentifier } from "./names.js";
import { parseKey } from "./objects.js";
import type { Parser } from "./parser.js";
import { parsePrimary } from "./primary.js";
import { parseCall, parseMember } from "./subscripts.js";

/** `match` is an ordinary name unless `(subject) {` follows it. */
export const parseMatchOrCall = (parser: Parser): Expression => {
  const { start } = parser;
  const name = parseIdentifier(parser);
  if (!parser.at("(") || start === parser.constructorStart) return name;
  const call = parseCall(parser, start, name);
  const isNewStatement = parser.newlineBefore && parser.dialect.insertsSemicolons;
  if (!parser.at("{") || isNewStatement) return call;
  const [subject, second] = call.arguments;
  if (subject === undefined || subject.type === "SpreadElement" || second !== undefined) {
    return parser.unexpected("one value to match before it");
  }
  parser.features.add("matching");
  const fallbacks: Expression[] = [];
  const clauses = parseBraced(parser, () => parseClause(parser, fallbacks));
  const [fallback = null, another] = fallbacks;
  if (another !== undefined) parser.report(duplicateDefault(another, "match"));
  return { type: "MatchExpression", start, end: parser.previousEnd, subject, clauses, fallback };
};

const parseClause = (parser: Parser, fallbacks: Expression[]): MatchClause | null => {
  const { start } = parser;
  const pattern = parser.eat("default") ? null : parseMatchPattern(parser);
  parser.expect(":");
  const body = parseAssignment(parser);
  const end = parser.previousEnd;
  if (!parser.at("}") && !parser.eat(",")) parser.semicolon("match clause");
  if (pattern === null) fallbacks.push(body);
  return pattern && { type: "MatchClause", start, end, pattern, body };
};

export const parseMatchPattern = (parser: Parser): MatchPattern => {
  parser.features.add("matching");
  parser.descend();
  const pattern = parseJoined(parser, "or", () => parseJoined(parser, "and", parseNegation));
  parser.ascend();
  return pattern;
};

const parseJoined = (
  parser: Parser,
  word: "and" | "or",
  parsePart: (parser: Parser) => MatchPattern,
): MatchPattern => {
  const { start } = parser;
  const patterns: MatchPattern[] = [];
  for (const _ of forever) {
    patterns.push(parsePart(parser));
    if (!parser.eatWord(word)) break;
  }
  const type = word === "and" ? "AndMatchPattern" : "OrMatchPattern";
  return patterns.length === 1 ? patterns[0] : { type, start, end: parser.previousEnd, patterns };
};

const parseNegation = (parser: Parser): MatchPattern => {
  const { start } = parser;
  if (!parser.eatWord("not")) return parseQualified(parser);
  const pattern = parseNegation(parser);
  return { type: "NotMatchPattern", start, end: parser.previousEnd, pattern };
};

/** A pattern with any number of `as name` and `if (test)` after it. */
const parseQualified = (parser: Parser): MatchPattern => {
  const { start } = parser;
  const patterns = [parseAtom(parser)];
  for (const _ of forever) {
    if (parser.eatWord("as")) patterns.push(parseBinding(parser));
    else if (parser.at("if") && !startsStatement(parser)) patterns.push(parseGuard(parser));
    else break;
  }
  const end = parser.previousEnd;
  return patterns.length === 1 ? patterns[0] : { type: "AndMatchPattern", start, end, patterns };
};

/** Without semicolons, an `if` on a new line is a guard only if a pattern goes on after it. */
const startsStatement = (parser: Parser): boolean => {
  if (!parser.newlineBefore || !parser.dialect.insertsSemicolons) return false;
  return parser.peek(() => {
    parseParenthesised(parser);
    return !(
      [":", ")", ",", "]", "}"].includes(parser.kind) ||
      parser.atWord("and") ||
      parser.atWord("or")
    );
  });
};

const parseBinding = (parser: Parser): BindingMatchPattern => {
  const { start } = parser;
  const kind = parser.eat("const") ? "const" : "let";
  if (kind === "let") parser.eatWord("let");
  const id = parseBindingIdentifier(parser);
  return { type: "BindingMatchPattern", start, end: id.end, kind, id };
};

const parseGuard = (parser: Parser): MatchPattern => {
  const { start } = parser;
  parser.next();
  const test = parseParenthesised(parser);
  return { type: "GuardMatchPattern", start, end: parser.previousEnd, test };
};

const parseAtom = (parser: Parser): MatchPattern => {
  if (parser.at(">")) parser.readLongestPunctuator();
  const { kind, start, end } = parser;
  if (parser.eatWord("_")) return { type: "WildcardMatchPattern", start, end };
  if (kind === "const" || parser.atWord("let")) return parseBinding(parser);
  switch (kind) {
    case "if":
      return parseGuard(parser);
    case "<":
    case "<=":
    case ">":
    case ">=": {
      parser.next();
      const value = parseBinary(parser, relationalPrecedence, true);
      return {
        type: "RelationalMatchPattern",
        start,
        end: parser.previousEnd,
        operator: kind,
        value,
      };
    }
    case "(": {
      parser.next();
      const pattern = parseMatchPattern(parser);
      parser.expect(")");
      return pattern;
    }
    case "[": {
      const { items, rest } = parseWithRest(parser, "[", "]", parseElement);
      return { type: "ArrayMatchPattern", start, end: parser.previousEnd, elements: items, rest };
    }
    case "{": {
      const { items, rest } = parseWithRest(parser, "{", "}", parseProperty);
      return {
        type: "ObjectMatchPattern",
        start,
        end: parser.previousEnd,
        properties: items,
        rest,
      };
    }
    default:
      return parseValueOrExtractor(parser);
  }
};

const parseValue = (parser: Parser): Expression => {
  const { kind, start } = parser;
  if (kind === "-" || kind === "+") {
    parser.next();
    const argument = parseValue(parser);
    return {
      type: "UnaryExpression",
      start,
      end: argument.end,
      operator: kind,
      argument,
      prefix: true,
    };
  }
  let value = parser.at("name") ? parseIdentifier(parser) : parsePrimary(parser);
  for (const _ of forever) {
    if (!parser.at(".") && !parser.at("[")) break;
    value = parseMember(parser, start, value);
  }
  return value;
};

const parseValueOrExtractor = (parser: Parser): MatchPattern => {
  const { start } = parser;
  const value = parseValue(parser);
  if (!parser.at("(")) return { type: "ValueMatchPattern", start, end: parser.previousEnd, value };
  const { items, rest } = parseWithRest(parser, "(", ")", parseElement);
  const end = parser.previousEnd;
  return { type: "ExtractorMatchPattern", start, end, matcher: value, elements: items, rest };
};

const parseWithRest = <Item>(
  parser: Parser,
  opener: TokenKind,
  closer: TokenKind,
  parseItem: (parser: Parser) => Item,
): { items: Item[]; rest: MatchPattern | null } => {
  const items: Item[] = [];
  let rest: MatchPattern | null = null;
  parseList(parser, opener, closer, () => {
    const dots: Span = { start: parser.start, end: parser.end };
    if (rest !== null) parser.fail(misplacedRest(rest));
    if (!parser.eat("...")) items.push(parseItem(parser));
    else
      rest = parser.at(closer)
        ? { type: "WildcardMatchPattern", ...dots }
        : parseMatchPattern(parser);
  });
  return { items, rest };
};

const parseElement = (parser: Parser): MatchPattern | null =>
  parser.at(",") ? null : parseMatchPattern(parser);

const atBindingShorthand = (parser: Parser): boolean =>
  (parser.at("const") || parser.atWord("let")) && parser.peek(() => parser.at("name"));

const parseProperty = (parser: Parser): MatchProperty => {
  const { start } = parser;
  const computed = parser.at("[");
  const binding = atBindingShorthand(parser) ? parseBinding(parser) : null;
  const key = binding === null ? parseKey(parser) : copyIdentifier(binding.id);
  const pattern = binding ?? parsePropertyPattern(parser, key, computed);
  return { type: "MatchProperty", start, end: parser.previousEnd, key, computed, pattern };
};

const parsePropertyPattern = (parser: Parser, key: Expression, computed: boolean): MatchPattern => {
  if (key.type === "Identifier" && !computed && !parser.at(":")) {
    const value = asVariable(parser, copyIdentifier(key));
    return { type: "ValueMatchPattern", start: key.start, end: key.end, value };
  }
  parser.expect(":");
  return parseMatchPattern(parser);
};
