// https://tc39.es/ecma262/#sec-exports

import { misplacedDeclaration, misplacedDecorator } from "../../diagnostics/catalogue/syntax.js";
import { commonJsSyntax } from "../../diagnostics/catalogue/types.js";
import type {
  Declaration,
  Decorator,
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  ExportSpecifier,
  ModuleDeclaration,
  Statement,
} from "../ast.js";
import { nameOf } from "../keys.js";
import { atClass, parseClassDeclaration } from "./classes.js";
import { parseDecorators } from "./decorators.js";
import { parseAssignment } from "./expressions.js";
import { atAsyncFunction, parseFunctionDeclaration } from "./functions.js";
import { eatTypeModifier, parseExportName, parseImport, parseSource } from "./imports.js";
import { parseList } from "./lists.js";
import { atNamespace, parseNamespace } from "./namespaces.js";
import { asVariable } from "./names.js";
import type { Parser } from "./parser.js";
import { atDeclaration, parseDeclaration } from "./statements.js";
import { atErasedDeclaration, skipErasedDeclaration } from "./type-declarations.js";

/** Whether `@decorator export class` is here. */
export const atDecoratedExport = (parser: Parser): boolean => {
  if (!parser.at("@")) return false;
  const snapshot = parser.snapshot();
  parseDecorators(parser);
  const found = parser.at("export");
  parser.restore(snapshot);
  return found;
};

/** Null for an export of types alone. */
export const parseExport = (parser: Parser): Statement | null => {
  const { start } = parser;
  const decorators = parseDecorators(parser);
  parser.next();
  const isDefault = parser.eat("default");
  if (decorators.length > 0 && (parser.at("@") || !atClass(parser))) {
    parser.fail(misplacedDecorator(decorators[0]));
  }
  if (atErasedDeclaration(parser)) {
    const names = skipErasedDeclaration(parser);
    for (const name of isDefault ? ["default"] : names) parser.erased.exported.add(name);
    return null;
  }
  if (isDefault) return parseDefault(parser, start, decorators);
  if (atNamespace(parser)) return parseNamespace(parser, true);
  if (atClass(parser)) return exportOf(start, parseClassDeclaration(parser, false, decorators));
  if (atDeclaration(parser)) return parseExportedDeclaration(parser, start);
  if (parser.eatTyped("=")) return skipAssignedValue(parser, start);
  if (parser.dialect.types && parser.at("import")) {
    const alias = parseImport(parser, true);
    if (alias?.type === "ImportDeclaration") parser.unexpected("'='");
    return alias && exportOf(start, alias);
  }
  if (parser.dialect.types && parser.eatWord("as")) return skipGlobalName(parser);
  const isType = parser.dialect.types && parser.eatWord("type");
  const declaration = parser.eat("*") ? parseStar(parser, start) : parseNamed(parser, start);
  if (!isType) return declaration;
  const specifiers = declaration.type === "ExportNamedDeclaration" ? declaration.specifiers : [];
  for (const { exported } of specifiers) parser.erased.exported.add(nameOf(exported));
  return null;
};

/** The rest of `export = value`. */
const skipAssignedValue = (parser: Parser, start: number): null => {
  parser.report(commonJsSyntax({ start, end: parser.previousEnd }, "export"));
  parseAssignment(parser);
  parser.semicolon("export");
  return null;
};

/** `export as namespace Name` tells only the type checker of a global. */
const skipGlobalName = (parser: Parser): null => {
  parser.expectWord("namespace");
  parser.expect("name");
  parser.semicolon("export");
  return null;
};

const exportOf = (start: number, declaration: Declaration): ExportNamedDeclaration => ({
  type: "ExportNamedDeclaration",
  start,
  end: declaration.end,
  declaration,
  specifiers: [],
  source: null,
  attributes: [],
});

const parseExportedDeclaration = (parser: Parser, start: number): ModuleDeclaration | null => {
  const declaration = parseDeclaration(parser);
  if (declaration?.type === "VariableDeclaration" && declaration.kind.endsWith("using")) {
    parser.report(misplacedDeclaration(declaration, "with 'using' after 'export'"));
  }
  return declaration && exportOf(start, declaration);
};

const parseDefaultValue = (
  parser: Parser,
  decorators: Decorator[],
): ExportDefaultDeclaration["declaration"] | null => {
  if (atClass(parser)) return parseClassDeclaration(parser, true, decorators);
  if (parser.at("function") || atAsyncFunction(parser))
    return parseFunctionDeclaration(parser, true);
  const expression = parseAssignment(parser);
  parser.semicolon("export");
  return expression;
};

const parseDefault = (
  parser: Parser,
  start: number,
  decorators: Decorator[],
): ModuleDeclaration | null => {
  const declaration = parseDefaultValue(parser, decorators);
  const end = parser.previousEnd;
  return (
    declaration && { type: "ExportDefaultDeclaration", start, end, declaration, binding: null }
  );
};

const parseStar = (parser: Parser, start: number): ModuleDeclaration => {
  const starStart = parser.previousEnd - 1;
  const exported = parser.eatWord("as") ? parseExportName(parser) : null;
  parser.expectWord("from");
  const source = parseSource(parser, "export");
  const end = parser.previousEnd;
  if (exported === null) return { type: "ExportAllDeclaration", start, end, ...source };
  return {
    type: "ExportNamedDeclaration",
    start,
    end,
    declaration: null,
    specifiers: [
      { type: "ExportNamespaceSpecifier", start: starStart, end: exported.end, exported },
    ],
    ...source,
  };
};

const parseNamed = (parser: Parser, start: number): ModuleDeclaration => {
  if (!parser.at("{")) parser.unexpected("a declaration or '{'");
  const specifiers = parseList(parser, "{", "}", parseSpecifier).filter(
    (specifier) => specifier !== null,
  );
  const source = parser.eatWord("from") ? parseSource(parser, "export") : null;
  if (source === null) {
    for (const { local } of specifiers) {
      asVariable(parser, local.type === "Identifier" ? local : parser.unexpected("'from'"));
    }
    parser.semicolon("export");
  }
  return {
    type: "ExportNamedDeclaration",
    start,
    end: parser.previousEnd,
    declaration: null,
    specifiers,
    source: source?.source ?? null,
    attributes: source?.attributes ?? [],
  };
};

const parseSpecifier = (parser: Parser): ExportSpecifier | null => {
  const isType = eatTypeModifier(parser);
  const local = parseExportName(parser);
  const exported = parser.eatWord("as") ? parseExportName(parser) : { ...local };
  if (!isType)
    return { type: "ExportSpecifier", start: local.start, end: exported.end, local, exported };
  parser.erased.referenced.add(nameOf(local));
  parser.erased.exported.add(nameOf(exported));
  return null;
};
