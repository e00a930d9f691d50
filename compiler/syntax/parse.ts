import { missingSemicolon } from "../diagnostics/catalogue/subset.js";
import { markdownFence, nestedTooDeeply, unterminated } from "../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Feature } from "../module.js";
import type { Comment, InterpreterDirective, Program, Statement } from "./ast.js";
import * as build from "./builders.js";
import type { Dialect } from "./dialect.js";
import { ParseFailure } from "./lexer/failure.js";
import { atAnonymousFunction, parseFunctionExpression } from "./parser/functions.js";
import { parseUntil } from "./parser/lists.js";
import { Parser, type ErasedNames } from "./parser/parser.js";
import { parseModuleItem } from "./parser/statements.js";
import { soleFunction } from "./sole-function.js";

export interface Parsed {
  /** Null if the text could not be read to its end. */
  readonly program: Program | null;
  readonly comments: readonly Comment[];
  readonly features: Set<Feature>;
  readonly erased: ErasedNames;
  readonly diagnostics: Diagnostic[];
}

const shebang = /^\uFEFF?#!(.*)/;
const fence = /^```/m;

const readShebang = (parser: Parser): InterpreterDirective | null => {
  const [line, value] = shebang.exec(parser.text) ?? [];
  if (line === undefined) return null;
  parser.end = line.length;
  return { type: "InterpreterDirective", start: 0, end: line.length, value };
};

/** `function () {}` is no statement, but it can be all that is left of the text. */
const parseItemOrFunction = (parser: Parser): Statement | null => {
  if (!atAnonymousFunction(parser)) return parseModuleItem(parser);
  const snapshot = parser.snapshot();
  const expression = parseFunctionExpression(parser);
  parser.eat(";");
  if (parser.at("end")) return build.expressionStatement(expression);
  parser.restore(snapshot);
  return parseModuleItem(parser);
};

/** A function that is the whole text is a value, which nobody ends with a semicolon. */
const excuseLastSemicolon = ({ diagnostics }: Parser, program: Program): void => {
  const last = diagnostics.at(-1);
  if (last?.code === missingSemicolon.code && last.start === soleFunction(program)?.end) {
    diagnostics.pop();
  }
};

const parseProgram = (parser: Parser): Program => {
  const interpreter = readShebang(parser);
  parser.next();
  const parseItem = parser.dialect.mayBeFunction ? parseItemOrFunction : parseModuleItem;
  const body = parseUntil(parser, () => parser.at("end"), parseItem);
  const { sourceType } = parser.dialect;
  return {
    type: "Program",
    start: 0,
    end: parser.text.length,
    sourceType,
    interpreter,
    body,
    scope: null,
  };
};

/** The likeliest cause of a failure, which is not always where the parser gave up. */
const explain = (parser: Parser, failure: Diagnostic): Diagnostic => {
  const fenceStart = parser.text.search(fence);
  const isAnswer = fenceStart > failure.start && !parser.text.slice(0, fenceStart).includes(";");
  if (isAnswer) return markdownFence({ start: fenceStart, end: fenceStart + 3 });
  if (failure.code === unterminated.code) return failure;
  // In `(a: number, b c) => a`, the reading as parameters gets further than the other.
  const further = [...parser.failedArrows].find(
    ([start, reason]) => start <= failure.start && reason !== null && reason.start > failure.start,
  );
  return further?.[1] ?? failure;
};

/** Reads a text. It applies the grammar alone: early errors come after scopes. */
export const parseText = (text: string, dialect: Dialect): Parsed => {
  const parser = new Parser(text, dialect);
  let program: Program | null = null;
  try {
    program = parseProgram(parser);
    if (dialect.mayBeFunction) excuseLastSemicolon(parser, program);
  } catch (failure) {
    if (failure instanceof ParseFailure) parser.report(explain(parser, failure.diagnostic));
    else if (failure instanceof RangeError) parser.report(nestedTooDeeply(parser));
    else throw failure;
  }
  const { comments, features, erased, diagnostics } = parser;
  return { program, comments, features, erased, diagnostics };
};
