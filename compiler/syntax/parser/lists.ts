import { forever } from "../../forever.js";
import type { TokenKind } from "../lexer/tokens.js";
import type { Parser } from "./parser.js";

/** Items between brackets, with commas between them and perhaps after the last. */
export const parseList = <Item>(
  parser: Parser,
  opener: TokenKind,
  closer: TokenKind,
  parseItem: (parser: Parser) => Item,
): Item[] => {
  const items: Item[] = [];
  parser.expect(opener);
  for (const _ of forever) {
    if (parser.eat(closer)) break;
    items.push(parseItem(parser));
    parser.separator(closer);
  }
  return items;
};

/** One item or more, with a separator between them. */
export const parseSeparated = <Item>(
  parser: Parser,
  separator: TokenKind,
  parseItem: (parser: Parser) => Item,
): Item[] => {
  const items: Item[] = [];
  for (const _ of forever) {
    items.push(parseItem(parser));
    if (!parser.eat(separator)) break;
  }
  return items;
};

/** Items up to a token that `atEnd` recognises, without those that are erased. */
export const parseUntil = <Item>(
  parser: Parser,
  atEnd: (parser: Parser) => boolean,
  parseItem: (parser: Parser) => Item | null,
): Item[] => {
  const items: Item[] = [];
  for (const _ of forever) {
    if (atEnd(parser)) break;
    const item = parseItem(parser);
    if (item !== null) items.push(item);
  }
  return items;
};

const atClosingBrace = (parser: Parser): boolean => parser.kind === "}" || parser.kind === "end";

export const parseBraced = <Item>(
  parser: Parser,
  parseItem: (parser: Parser) => Item | null,
): Item[] => {
  parser.expect("{");
  const items = parseUntil(parser, atClosingBrace, parseItem);
  parser.expect("}");
  return items;
};
