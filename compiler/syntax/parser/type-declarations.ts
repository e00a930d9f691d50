// Statements that only TypeScript has.

import type { Statement } from "../ast.js";
import { namesOf } from "../bound-names.js";
import { parseBraced, parseSeparated } from "./lists.js";
import { parseWord } from "./names.js";
import { isNameOnSameLine, type Parser } from "./parser.js";
import { parseDeclaration, parseModuleItem } from "./statements.js";
import { skipTypeMember } from "./type-members.js";
import { skipTypeParameters } from "./type-parameters.js";
import { skipType } from "./types.js";

const declarationWords: ReadonlySet<string> = new Set([
  "const",
  "let",
  "var",
  "function",
  "async",
  "class",
  "abstract",
  "enum",
  "type",
  "interface",
  "namespace",
  "module",
  "global",
]);

const atDeclared = (parser: Parser): boolean =>
  parser.isWord && !parser.newlineBefore && declarationWords.has(parser.value);

/** `is` may follow any name as an operator: `type is String`. */
export const atDeclaredName = (parser: Parser): boolean =>
  isNameOnSameLine(parser) &&
  parser.peek(() => ["=", "<", "{", ".", "extends"].includes(parser.kind)) &&
  !(parser.atWord("is") && !parser.peek(() => parser.at("=")));

export const atErasedDeclaration = (parser: Parser): boolean => {
  if (parser.kind !== "name" || !parser.dialect.types) return false;
  if (parser.atWord("declare")) return parser.peek(atDeclared);
  if (parser.atWord("global")) return parser.peek(() => parser.at("{") && !parser.newlineBefore);
  if (parser.atWord("interface")) return parser.peek(isNameOnSameLine);
  return parser.atWord("type") && parser.peek(atDeclaredName);
};

/** Gives the names that it declares. */
export const skipErasedDeclaration = (parser: Parser): string[] => {
  if (parser.eatWord("declare") || parser.atWord("global")) return skipAmbientDeclaration(parser);
  const isAlias = parser.atWord("type");
  parser.next();
  const { name } = parseWord(parser);
  parser.erased.declared.add(name);
  skipTypeParameters(parser);
  if (isAlias) {
    parser.expect("=");
    skipType(parser);
    parser.semicolon("type alias");
  } else {
    if (parser.eat("extends")) parseSeparated(parser, ",", skipType);
    parseBraced(parser, skipTypeMember);
  }
  return [name];
};

const skipAmbientDeclaration = (parser: Parser): string[] => {
  const reported = parser.diagnostics.length;
  const isBlock = parser.atWord("namespace") || parser.atWord("module") || parser.atWord("global");
  const names = isBlock ? skipNamespace(parser) : skipAmbientStatement(parser);
  // What never runs breaks no rule about what may run.
  const kept = parser.diagnostics
    .splice(reported)
    .filter(({ code }) => code === "missing-semicolon");
  parser.diagnostics.push(...kept);
  return names;
};

const skipAmbientStatement = (parser: Parser): string[] => {
  if (atErasedDeclaration(parser)) return skipErasedDeclaration(parser);
  return promise(parser, [parseDeclaration(parser)]);
};

/** Notes that the host supplies what these statements declare. */
const promise = (parser: Parser, statements: (Statement | null)[]): string[] => {
  const names = statements.flatMap((statement) => (statement === null ? [] : namesOf(statement)));
  for (const name of names) parser.erased.ambient.add(name);
  return names;
};

const skipNamespace = (parser: Parser): string[] => {
  if (parser.eatWord("global")) {
    promise(parser, parseBraced(parser, parseModuleItem));
    return [];
  }
  parser.next();
  const path = parser.eat("string") ? [] : parseSeparated(parser, ".", parseWord);
  const outer = parser.erased;
  parser.erased = { ...outer, declared: new Set(), exported: new Set(), ambient: new Set() };
  if (parser.at("{")) parseBraced(parser, parseModuleItem);
  else parser.semicolon("module declaration");
  parser.erased = outer;
  const names = path.slice(0, 1).map(({ name }) => name);
  for (const name of names) outer.ambient.add(name);
  return names;
};
