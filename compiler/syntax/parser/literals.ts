import { invalidRegExp, unterminated } from "../../diagnostics/catalogue/syntax.js";
import { forever } from "../../forever.js";
import type {
  BigIntLiteral,
  Expression,
  NumericLiteral,
  RegExpLiteral,
  StringLiteral,
  TemplateElement,
  TemplateLiteral,
} from "../ast.js";
import { decodeEscapes } from "../lexer/escapes.js";
import { classifyRegExp } from "../regexp.js";
import { parseExpression } from "./expressions.js";
import type { Parser } from "./parser.js";

const regExpLiteral = /\/((?:(?![\\/[]).|\\.|\[(?:(?![\\\]]).|\\.)*\])+)\/([\w$]*)/y;
const templateBreak = /\\[^]|`|\$\{/g;

export const parseString = (parser: Parser): StringLiteral => {
  const { kind, start, end, value } = parser;
  if (kind !== "string") parser.unexpected("a string");
  parser.next();
  return { type: "StringLiteral", start, end, value };
};

export const parseNumber = (parser: Parser): NumericLiteral | BigIntLiteral => {
  const { kind, start, end, value } = parser;
  parser.next();
  return kind === "bigint"
    ? { type: "BigIntLiteral", start, end, value }
    : { type: "NumericLiteral", start, end, value: Number(value) };
};

/** Reads on from a `/` that stands where an expression begins. */
export const parseRegExp = (parser: Parser): RegExpLiteral => {
  const { start } = parser;
  regExpLiteral.lastIndex = start;
  const [whole, pattern, flags] =
    regExpLiteral.exec(parser.text) ??
    parser.fail(unterminated(parser, "regular expression", "/ on the same line"));
  const end = start + whole.length;
  const verdict = classifyRegExp(pattern, flags);
  if (verdict.kind === "invalid") parser.report(invalidRegExp({ start, end }, verdict.reason));
  if (verdict.kind === "needs-lowering") parser.features.add("regexp");
  parser.end = end;
  parser.next();
  return { type: "RegExpLiteral", start, end, pattern, flags };
};

/** The text from the token's end up to the next `${` or backtick, which it passes. */
const readTemplateText = (parser: Parser, opening: number, tagged: boolean): TemplateElement => {
  const start = parser.end;
  templateBreak.lastIndex = start;
  let found: RegExpExecArray | null = null;
  for (const _ of forever) {
    found = templateBreak.exec(parser.text);
    if (found === null || !found[0].startsWith("\\")) break;
  }
  if (found === null)
    parser.fail(unterminated({ start: opening, end: opening + 1 }, "template", "`"));
  const end = found.index;
  const raw = parser.text.slice(start, end).replace(/\r\n?/g, "\n");
  const decoded = raw.includes("\\") ? decodeEscapes(raw) : raw;
  const cooked = typeof decoded === "string" ? decoded : null;
  if (cooked === null && !tagged) parser.decode(parser.text.slice(start, end), start);
  parser.end = end + found[0].length;
  parser.next();
  return { type: "TemplateElement", start, end, value: { raw, cooked }, tail: found[0] === "`" };
};

/** Reads a template, calling `readHole` for what is between each `${` and its `}`. */
export const readTemplate = (
  parser: Parser,
  tagged: boolean,
  readHole: (parser: Parser) => void,
): TemplateElement[] => {
  const opening = parser.start;
  const quasis: TemplateElement[] = [];
  for (const _ of forever) {
    const quasi = readTemplateText(parser, opening, tagged);
    quasis.push(quasi);
    if (quasi.tail) break;
    readHole(parser);
    if (!parser.at("}")) parser.unexpected("'}'");
  }
  return quasis;
};

export const parseTemplate = (parser: Parser, tagged: boolean): TemplateLiteral => {
  const { start } = parser;
  const expressions: Expression[] = [];
  const quasis = readTemplate(parser, tagged, () => expressions.push(parseExpression(parser)));
  return { type: "TemplateLiteral", start, end: parser.previousEnd, quasis, expressions };
};
