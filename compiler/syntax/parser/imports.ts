// https://tc39.es/ecma262/#sec-imports

import { duplicateKey, invalidExportName } from "../../diagnostics/catalogue/early-errors.js";
import { commonJsSyntax } from "../../diagnostics/catalogue/types.js";
import type {
  Expression,
  Identifier,
  ImportAttribute,
  ImportClause,
  ImportDeclaration,
  ModuleExportName,
  StringLiteral,
  VariableDeclaration,
} from "../ast.js";
import * as build from "../builders.js";
import { nameOf } from "../keys.js";
import { parseList, parseSeparated } from "./lists.js";
import { parseString } from "./literals.js";
import {
  asVariable,
  asWritable,
  copyIdentifier,
  parseBindingIdentifier,
  parseIdentifier,
  parseWord,
} from "./names.js";
import type { Parser } from "./parser.js";

export const atImportDeclaration = (parser: Parser): boolean =>
  parser.kind === "import" && parser.peek(() => !parser.at("(") && !parser.at("."));

export const parseExportName = (parser: Parser): ModuleExportName => {
  if (!parser.at("string")) return parseWord(parser);
  const name = parseString(parser);
  if (!name.value.isWellFormed()) parser.report(invalidExportName(name));
  return name;
};

const atSpecifierEnd = (parser: Parser): boolean => parser.at(",") || parser.at("}");

/** After `type`: it is the name itself in `type`, `type as name` and `type as as`. */
const atTypeSpecifier = (parser: Parser): boolean => {
  if (!parser.eatWord("as")) return !atSpecifierEnd(parser);
  return atSpecifierEnd(parser) || !parser.peek(atSpecifierEnd);
};

export const eatTypeModifier = (parser: Parser): boolean =>
  parser.dialect.types &&
  parser.atWord("type") &&
  parser.peek(atTypeSpecifier) &&
  parser.eatWord("type");

interface Source {
  readonly source: StringLiteral;
  readonly attributes: ImportAttribute[];
}

/** A module's specifier with its attributes, and the end of the statement. */
export const parseSource = (parser: Parser, statement: string): Source => {
  const source = parseString(parser);
  // TypeScript still reads the keyword that `with` replaced.
  const allowsAssert = parser.dialect.compatTypeScript && !parser.newlineBefore;
  const hasAttributes = parser.eat("with") || (allowsAssert && parser.eatWord("assert"));
  const attributes = hasAttributes ? parseList(parser, "{", "}", parseAttribute) : [];
  const seen = new Set<string>();
  for (const { key } of attributes) {
    if (seen.has(nameOf(key))) parser.report(duplicateKey(key, "import attribute", nameOf(key)));
    seen.add(nameOf(key));
  }
  parser.semicolon(statement);
  return { source, attributes };
};

const parseAttribute = (parser: Parser): ImportAttribute => {
  const key = parser.at("string") ? parseString(parser) : parseWord(parser);
  parser.expect(":");
  const value = parseString(parser);
  return { type: "ImportAttribute", start: key.start, end: value.end, key, value };
};

/** After `type`: it is a default import's name in `type from "m"` and `type, { a }`. */
const atTypeClause = (parser: Parser): boolean =>
  parser.at("{") ||
  parser.at("*") ||
  (parser.at("name") && !parser.peek(() => parser.at("string")));

/** Null for `import type`, and a constant for `import name = value`. */
export const parseImport = (
  parser: Parser,
  isExported = false,
): ImportDeclaration | VariableDeclaration | null => {
  const { start } = parser;
  parser.next();
  const isType = parser.dialect.types && parser.atWord("type") && parser.peek(atTypeClause);
  if (isType) parser.next();
  const isDeferred = !isType && parser.atWord("defer") && parser.peek(() => parser.at("*"));
  if (isDeferred) {
    parser.next();
    parser.features.add("import-phase");
  }
  const isBare = parser.at("string");
  const specifiers = isBare ? [] : parseClauses(parser);
  const [first] = specifiers;
  if (specifiers.length === 1 && first.type === "ImportDefaultSpecifier" && parser.eatTyped("=")) {
    if (!isType) return parseAlias(parser, start, first.local);
    parseAliased(parser);
    parser.erased.declared.add(first.local.name);
    if (isExported) parser.erased.exported.add(first.local.name);
    return null;
  }
  if (!isBare) parser.expectWord("from");
  const source = parseSource(parser, "import");
  if (!isType)
    return {
      type: "ImportDeclaration",
      start,
      end: parser.previousEnd,
      specifiers,
      ...source,
      ...(isDeferred && { phase: "defer" }),
    };
  for (const { local } of specifiers) parser.erased.declared.add(local.name);
  return null;
};

/** `Name.Member` or `require("module")`, and the end of the statement. */
const parseAliased = (parser: Parser): Expression => {
  const root = parseIdentifier(parser);
  let value: Expression = root;
  if (root.name === "require" && parser.eat("(")) {
    const specifier = parseString(parser);
    parser.expect(")");
    value = build.call({ start: root.start, end: parser.previousEnd }, root, [specifier]);
  } else if (parser.eat(".")) {
    for (const key of parseSeparated(parser, ".", parseWord)) {
      value = {
        ...build.member({ start: root.start, end: key.end }, value, key.name),
        property: key,
      };
    }
  }
  parser.semicolon("import");
  return value;
};

const parseAlias = (parser: Parser, start: number, id: Identifier): VariableDeclaration => {
  if (!parser.dialect.compatTypeScript) {
    parser.report(commonJsSyntax({ start, end: parser.previousEnd }, "import"));
    parser.erased.ambient.add("require");
  }
  parser.features.add("typescript");
  const value = parseAliased(parser);
  return {
    ...build.variable({ start, end: parser.previousEnd }, "const", id, value),
    isAlias: true,
  };
};

const parseClauses = (parser: Parser): ImportClause[] => {
  if (!parser.isWord) return parseNamedClauses(parser);
  const local = parseBindingIdentifier(parser);
  const first: ImportClause = {
    type: "ImportDefaultSpecifier",
    start: local.start,
    end: local.end,
    local,
  };
  return parser.eat(",") ? [first, ...parseNamedClauses(parser)] : [first];
};

const parseNamedClauses = (parser: Parser): ImportClause[] => {
  const { start } = parser;
  if (!parser.eat("*")) {
    return parseList(parser, "{", "}", parseSpecifier).filter((specifier) => specifier !== null);
  }
  parser.expectWord("as");
  const local = parseBindingIdentifier(parser);
  return [{ type: "ImportNamespaceSpecifier", start, end: local.end, local }];
};

const parseSpecifier = (parser: Parser): ImportClause | null => {
  const isType = eatTypeModifier(parser);
  const imported = parseExportName(parser);
  const isRenamed = imported.type === "StringLiteral" || parser.atWord("as");
  if (isRenamed) parser.expectWord("as");
  const name = isRenamed ? parseWord(parser) : copyIdentifier(imported);
  const local = asWritable(parser, asVariable(parser, name));
  if (!isType)
    return { type: "ImportSpecifier", start: imported.start, end: local.end, imported, local };
  parser.erased.declared.add(local.name);
  return null;
};
