// https://tc39.es/ecma262/#sec-declarations-and-the-variable-statement

import type { VariableDeclaration, VariableDeclarator } from "../ast.js";
import { parseAssignment, type Surroundings } from "./expressions.js";
import { parseSeparated } from "./lists.js";
import { parseBindingIdentifier } from "./names.js";
import { isNameOnSameLine, type Parser } from "./parser.js";
import { parseBindingTarget } from "./targets.js";
import { parseAnnotation } from "./types.js";

type Kind = VariableDeclaration["kind"];

/** In `for (using of items)` and `using is Pattern`, `using` is a variable. */
const atResourceName = (parser: Parser, isInLoopHead: boolean): boolean =>
  isNameOnSameLine(parser) &&
  (!["of", "is", "as", "satisfies"].includes(parser.value) ||
    parser.peek(() => parser.at("=") || parser.at(":") || parser.at(";")) ||
    (isInLoopHead && parser.value !== "of" && parser.peek(() => parser.atWord("of"))));

const atAwaitedResource = (parser: Parser): boolean =>
  parser.atWord("using") && !parser.newlineBefore && parser.peek(isNameOnSameLine);

/** The kind of the variable declaration that starts here, if one does. */
export const variableKindHere = (parser: Parser, isInLoopHead = false): Kind | null => {
  if (parser.kind === "const" || parser.kind === "var") return parser.kind;
  if (parser.kind !== "name") return null;
  if (parser.atWord("let")) return "let";
  if (parser.atWord("using"))
    return parser.peek(() => atResourceName(parser, isInLoopHead)) ? "using" : null;
  const awaits = parser.awaitIsKeyword && parser.atWord("await");
  return awaits && parser.peek(atAwaitedResource) ? "await using" : null;
};

/** Without the semicolon. */
export const parseVariables = (
  parser: Parser,
  kind: Kind,
  around: Surroundings,
): VariableDeclaration => {
  const { start } = parser;
  const isResource = kind === "using" || kind === "await using";
  if (isResource) parser.features.add("using");
  if (kind === "await using") parser.next();
  parser.next();
  const declarations = parseSeparated(parser, ",", (): VariableDeclarator => {
    const id = isResource ? parseBindingIdentifier(parser) : parseBindingTarget(parser);
    if (!parser.newlineBefore) parser.eatTyped("!");
    parseAnnotation(parser, id);
    const init = parser.eat("=") ? parseAssignment(parser, around) : null;
    return { type: "VariableDeclarator", start: id.start, end: parser.previousEnd, id, init };
  });
  return { type: "VariableDeclaration", start, end: parser.previousEnd, kind, declarations };
};
