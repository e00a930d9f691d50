// https://tc39.es/ecma262/#sec-identifiers

import { restrictedName } from "../../diagnostics/catalogue/early-errors.js";
import { reservedWord } from "../../diagnostics/catalogue/syntax.js";
import type { Identifier, PrivateName } from "../ast.js";
import { keywords, strictReservedWords } from "../lexer/tokens.js";
import type { Parser } from "./parser.js";

const reservedWords: ReadonlySet<string> = new Set([...keywords.keys(), ...strictReservedWords]);

export const identifierAt = (start: number, end: number, name: string): Identifier => ({
  type: "Identifier",
  start,
  end,
  name,
  binding: null,
  mayBeUninitialised: false,
});

/** Any word, as after a dot. */
export const parseWord = (parser: Parser): Identifier => {
  if (!parser.isWord) parser.unexpected("a name");
  const word = identifierAt(parser.start, parser.end, parser.value);
  parser.next();
  return word;
};

/** Rejects a word that cannot name a variable. */
export const asVariable = (parser: Parser, word: Identifier): Identifier => {
  if (reservedWords.has(word.name) || (parser.awaitIsKeyword && word.name === "await")) {
    parser.fail(reservedWord(word, word.name));
  }
  return word;
};

/** Rejects a variable that can be read but not written. */
export const asWritable = (parser: Parser, variable: Identifier): Identifier => {
  if (variable.name === "eval" || variable.name === "arguments") {
    parser.report(restrictedName(variable, variable.name));
  }
  return variable;
};

export const parseIdentifier = (parser: Parser): Identifier =>
  asVariable(parser, parseWord(parser));

export const parseBindingIdentifier = (parser: Parser): Identifier =>
  asWritable(parser, parseIdentifier(parser));

export const parsePrivateName = (parser: Parser): PrivateName => {
  const { start, end, value } = parser;
  parser.next();
  return {
    type: "PrivateName",
    start,
    end,
    id: identifierAt(start + 1, end, value),
    binding: null,
  };
};

/** The name after `.` or `?.`. */
export const parseMemberName = (parser: Parser): Identifier | PrivateName =>
  parser.kind === "private-name" ? parsePrivateName(parser) : parseWord(parser);

/** A shorthand's second node: no node may be in the tree twice. */
export const copyIdentifier = ({ start, end, name }: Identifier): Identifier =>
  identifierAt(start, end, name);
