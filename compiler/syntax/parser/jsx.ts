// https://facebook.github.io/jsx/

import { mismatchedTag, unterminated } from "../../diagnostics/catalogue/syntax.js";
import { forever } from "../../forever.js";
import type { Expression, JSXChild, JSXElement, JSXFragment, Span, StringLiteral } from "../ast.js";
import { decodeEntities, jsxTextValue } from "../jsx-text.js";
import { parseAssignment, parseExpression } from "./expressions.js";
import { parseUntil } from "./lists.js";
import { identifierAt, parseIdentifier } from "./names.js";
import type { Parser } from "./parser.js";
import { skipTypeArguments } from "./type-parameters.js";

type Attribute = JSXElement["attributes"][number];

const restOfName = /[-:$\u200C\u200D\p{ID_Continue}]*/uy;
const restOfTag = /[-:.$\u200C\u200D\p{ID_Continue}]*/uy;
const text = /[^<{]*/y;
const quotedValue = /\s*("[^"]*"|'[^']*')/y;
const intrinsicName = /^[a-z][^.]*$|[-:]/;
const pragmas = {
  createElement: /@jsx(?:Factory)?[ \t]+([$_\p{L}][$\p{ID_Continue}]*(?:\.[$\p{ID_Continue}]+)*)/u,
  Fragment: /@jsxFrag(?:ment)?[ \t]+([$_\p{L}][$\p{ID_Continue}]*(?:\.[$\p{ID_Continue}]+)*)/u,
};

export const parseJsx = (parser: Parser): Expression => {
  parser.features.add("jsx");
  const element = readElement(parser);
  parser.next();
  return element;
};

/** `a.b.c`, with each part at its own place if the path is written at `start`. */
const pathExpression = (path: string, { start, end }: Span): Expression => {
  const dot = path.lastIndexOf(".");
  if (path === "this") return { type: "ThisExpression", start, end, binding: null };
  if (dot < 0) return identifierAt(start, end, path);
  const isWritten = end - start === path.length;
  const object = pathExpression(path.slice(0, dot), { start, end: isWritten ? start + dot : end });
  const property = identifierAt(isWritten ? start + dot + 1 : start, end, path.slice(dot + 1));
  return { type: "MemberExpression", start, end, object, property, computed: false };
};

/** What the first comment with the pragma names, or else the default. */
const pragmaValue = (parser: Parser, name: keyof typeof pragmas, start: number): Expression => {
  if (!parser.jsxPragmas.has(name)) {
    const [path = name] = parser.comments.flatMap(
      ({ value }) => pragmas[name].exec(value)?.[1] ?? [],
    );
    parser.jsxPragmas.set(name, path);
  }
  return pathExpression(parser.jsxPragmas.get(name) ?? name, { start, end: start + 1 });
};

/** Reads on from a word, since JSX names may hold more than JavaScript's. */
const readName = (parser: Parser, rest: RegExp): StringLiteral => {
  if (!parser.isWord) parser.unexpected("a JSX name");
  const { start } = parser;
  const end = parser.endOf(rest, parser.end);
  parser.end = end;
  parser.next();
  return { type: "StringLiteral", start, end, value: parser.text.slice(start, end) };
};

const toTag = (parser: Parser, name: StringLiteral): Expression => {
  if (name.value.split(".").some((part) => part === "" || /^\d/.test(part)))
    parser.unexpected("a JSX name");
  return intrinsicName.test(name.value) && name.value !== "this"
    ? name
    : pathExpression(name.value, name);
};

/** Stops at the element's last `>`, since what follows may be text. */
const readElement = (parser: Parser): JSXElement | JSXFragment => {
  const { start } = parser;
  const factory = pragmaValue(parser, "createElement", start);
  parser.next();
  if (parser.at(">")) {
    const tag = pragmaValue(parser, "Fragment", start);
    const children = readChildren(parser, { start, end: parser.end }, "");
    return { type: "JSXFragment", start, end: parser.end, factory, tag, children };
  }
  const name = readName(parser, restOfTag);
  const tag = toTag(parser, name);
  skipTypeArguments(parser);
  const attributes = parseUntil(parser, () => parser.at(">") || parser.at("/"), parseAttribute);
  const isEmpty = parser.eat("/");
  if (!parser.at(">")) parser.unexpected("'>'");
  const children = isEmpty ? [] : readChildren(parser, { start, end: name.end }, name.value);
  return { type: "JSXElement", start, end: parser.end, factory, tag, attributes, children };
};

const parseAttribute = (parser: Parser): Attribute => {
  const { start } = parser;
  if (parser.eat("{")) {
    const argument = parser.eat("...") ? parseAssignment(parser) : null;
    const value = argument === null ? parseIdentifier(parser) : null;
    parser.expect("}");
    const end = parser.previousEnd;
    if (argument !== null) return { type: "JSXSpreadAttribute", start, end, argument };
    if (value !== null) return { type: "JSXAttribute", start, end, name: value.name, value };
  }
  const name = readName(parser, restOfName);
  const value: Expression = parser.at("=")
    ? parseAttributeValue(parser)
    : { type: "BooleanLiteral", start, end: name.end, value: true };
  return { type: "JSXAttribute", start, end: parser.previousEnd, name: name.value, value };
};

/** From the `=`. A quoted value has entities, and no escapes. */
const parseAttributeValue = (parser: Parser): Expression => {
  quotedValue.lastIndex = parser.end;
  const quoted = quotedValue.exec(parser.text)?.[1];
  if (quoted !== undefined) {
    const end = quotedValue.lastIndex;
    parser.end = end;
    parser.next();
    const value = decodeEntities(quoted.slice(1, -1).replaceAll("\r\n", "\n"));
    return { type: "StringLiteral", start: end - quoted.length, end, value };
  }
  parser.next();
  if (parser.at("<")) return parseJsx(parser);
  if (!parser.eat("{")) parser.unexpected("a string or '{'");
  const value = parseExpression(parser);
  parser.expect("}");
  return value;
};

/** From the opening tag's `>` to the closing tag's. */
const readChildren = (parser: Parser, opening: Span, name: string): JSXChild[] => {
  const children: JSXChild[] = [];
  parser.descend();
  for (const _ of forever) {
    const start = parser.end;
    const end = parser.endOf(text, start);
    if (end === parser.text.length) parser.fail(unterminated(opening, "JSX element", `</${name}>`));
    const value = jsxTextValue(parser.text.slice(start, end));
    if (value !== "") children.push({ type: "StringLiteral", start, end, value });
    parser.end = end;
    parser.next();
    if (parser.at("<") && parser.peek(() => parser.at("/"))) break;
    const child = parser.at("{") ? readContainer(parser) : readElement(parser);
    if (child !== null) children.push(child);
  }
  parser.ascend();
  readClosingTag(parser, name);
  return children;
};

/** Stops at the `}`. Null if there is nothing but comments inside. */
const readContainer = (parser: Parser): JSXChild | null => {
  const { start } = parser;
  parser.next();
  if (parser.at("}")) return null;
  const isSpread = parser.eat("...");
  const expression = parseExpression(parser);
  if (!parser.at("}")) parser.unexpected("'}'");
  return isSpread ? { type: "JSXSpreadChild", start, end: parser.end, expression } : expression;
};

const readClosingTag = (parser: Parser, opening: string): void => {
  const { start } = parser;
  parser.next();
  parser.next();
  const closing = parser.at(">") ? "" : readName(parser, restOfTag).value;
  if (!parser.at(">")) parser.unexpected("'>'");
  if (closing !== opening) parser.fail(mismatchedTag({ start, end: parser.end }, opening, closing));
};
