// https://tc39.es/ecma262/#sec-ecmascript-language-statements-and-declarations

import * as errors from "../../diagnostics/catalogue/syntax.js";
import type { BlockStatement, Declaration, Statement } from "../ast.js";
import { ParseFailure } from "../lexer/failure.js";
import { atClass, parseClassDeclaration } from "./classes.js";
import {
  parseIf,
  parseJump,
  parseReturn,
  parseSwitch,
  parseThrow,
  parseTry,
  parseWith,
} from "./control-flow.js";
import { atEnum, parseEnum } from "./enums.js";
import { atDecoratedExport, parseExport } from "./exports.js";
import { anywhere, parseExpression } from "./expressions.js";
import { atAsyncFunction, parseFunctionDeclaration } from "./functions.js";
import { atImportDeclaration, parseImport } from "./imports.js";
import { parseBraced } from "./lists.js";
import { parseDoWhile, parseFor, parseWhile } from "./loops.js";
import { atNamespace, parseNamespace } from "./namespaces.js";
import type { Parser } from "./parser.js";
import { atErasedDeclaration, skipErasedDeclaration } from "./type-declarations.js";
import { parseVariables, variableKindHere } from "./variables.js";

/** A fenced block happens to be three tagged templates, but could only throw. */
const openingFence = /(?:```[\w ]*\r?\n)?/y;

/** Gives null for a statement that is erased. */
type StatementReader = (parser: Parser) => Statement | null;

/**
 * Outside TypeScript files, text that is ECMAScript keeps that meaning. So a statement
 * is read as ECMAScript first, and with type arguments only if that fails.
 */
const withEitherReading = (parser: Parser, read: StatementReader): Statement | null => {
  if (parser.dialect.typesFirst || !parser.dialect.types) return read(parser);
  const snapshot = parser.snapshot();
  const outer = parser.typesFirst;
  parser.typesFirst = parser.typedStatements.has(snapshot.start);
  try {
    return read(parser);
  } catch (failure) {
    if (!(failure instanceof ParseFailure) || failure.final) throw failure;
    if (parser.typesFirst || parser.lastAmbiguity < snapshot.start) throw failure;
    parser.typedStatements.add(snapshot.start);
    parser.typesFirst = true;
    parser.restore(snapshot);
    return readAgain(parser, read, failure);
  } finally {
    parser.typesFirst = outer;
  }
};

/** If neither reading holds, the one that got further knows better what is wrong. */
const readAgain = (
  parser: Parser,
  read: StatementReader,
  first: ParseFailure,
): Statement | null => {
  try {
    return read(parser);
  } catch (second) {
    if (!(second instanceof ParseFailure)) throw second;
    const further = second.diagnostic.start > first.diagnostic.start ? second : first;
    further.final = true;
    throw further;
  }
};

export const parseModuleItem: StatementReader = (parser) =>
  withEitherReading(parser, readModuleItem);

export const parseBlockItem: StatementReader = (parser) => withEitherReading(parser, readBlockItem);

const readModuleItem: StatementReader = (parser) => {
  if (atImportDeclaration(parser)) return parseImport(parser);
  if (parser.at("export") || atDecoratedExport(parser)) return parseExport(parser);
  return readBlockItem(parser);
};

const readBlockItem: StatementReader = (parser) => {
  if (parser.kind === "name" && atNamespace(parser)) return parseNamespace(parser, false);
  parser.descend();
  const statement = atDeclaration(parser) ? parseDeclaration(parser) : readStatement(parser);
  parser.ascend();
  return statement;
};

export const atDeclaration = (parser: Parser): boolean =>
  variableKindHere(parser) !== null ||
  parser.kind === "function" ||
  atClass(parser) ||
  atAsyncFunction(parser) ||
  atEnum(parser) ||
  atErasedDeclaration(parser);

export const parseDeclaration = (parser: Parser): Declaration | null => {
  if (atEnum(parser)) return parseEnum(parser);
  const kind = variableKindHere(parser);
  if (kind !== null) {
    const declaration = parseVariables(parser, kind, anywhere);
    parser.semicolon("variable declaration");
    declaration.end = parser.previousEnd;
    return declaration;
  }
  if (atClass(parser)) return parseClassDeclaration(parser);
  if (!atErasedDeclaration(parser)) return parseFunctionDeclaration(parser);
  skipErasedDeclaration(parser);
  return null;
};

/** The body of an `if`, a loop or a label, where only `var` may be declared. */
export const parseBody = (parser: Parser): Statement => {
  const { start, end } = parser;
  if (!parser.at("var") && (atDeclaration(parser) || atNamespace(parser))) {
    parser.report(errors.misplacedDeclaration({ start, end }, "as the body of a statement"));
  }
  return parseBlockItem(parser) ?? { type: "EmptyStatement", start, end: parser.previousEnd };
};

export const parseBlock = (parser: Parser): BlockStatement => {
  const { start } = parser;
  const body = parseBraced(parser, parseBlockItem);
  return { type: "BlockStatement", start, end: parser.previousEnd, body, scope: null };
};

const readStatement: StatementReader = (parser) => {
  const { start, end } = parser;
  switch (parser.kind) {
    case "name":
      break;
    case "return":
      return parseReturn(parser);
    case "if":
      return parseIf(parser);
    case "{":
      return parseBlock(parser);
    case "for":
      return parseFor(parser);
    case "break":
    case "continue":
      return parseJump(parser);
    case "throw":
      return parseThrow(parser);
    case "try":
      return parseTry(parser);
    case "switch":
      return parseSwitch(parser);
    case "while":
      return parseWhile(parser);
    case "do":
      return parseDoWhile(parser);
    case "with":
      return parseWith(parser);
    case ";":
      parser.next();
      return { type: "EmptyStatement", start, end };
    case "debugger":
      parser.next();
      parser.semicolon("'debugger'");
      return { type: "DebuggerStatement", start, end: parser.previousEnd };
    case "import":
    case "export":
      if (parser.at("export") || atImportDeclaration(parser)) return parseNestedModuleItem(parser);
      break;
    case "`":
      if (parser.endOf(openingFence, start) > start)
        parser.fail(errors.markdownFence({ start, end: start + 3 }));
  }
  return parseExpressionOrLabel(parser);
};

/** One that only concerns types is erased, so it does no harm where it stands. */
const parseNestedModuleItem: StatementReader = (parser) => {
  const misplaced = errors.misplacedModuleItem(parser, parser.value);
  if (readModuleItem(parser) !== null) parser.fail(misplaced);
  return null;
};

const parseExpressionOrLabel = (parser: Parser): Statement => {
  const { start } = parser;
  const expression = parseExpression(parser);
  if (expression.type === "Identifier" && expression.extra === undefined && parser.eat(":")) {
    const body = parseBody(parser);
    return { type: "LabeledStatement", start, end: body.end, label: expression, body };
  }
  parser.semicolon("expression");
  return { type: "ExpressionStatement", start, end: parser.previousEnd, expression };
};
