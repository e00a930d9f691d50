// https://tc39.es/ecma262/#sec-ecmascript-language-lexical-grammar

import * as errors from "../../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { forever } from "../../forever.js";
import type { Comment, Span } from "../ast.js";
import { decodeEscapes } from "./escapes.js";
import { ParseFailure } from "./failure.js";
import { keywords, punctuatorsByCode, type TokenKind } from "./tokens.js";

const spaces = /[^\S\n\r\u2028\u2029]*/y;
const spacesAndLineBreaks = /\s*/y;
const restOfLine = /.*/y;
const lineBreak = /[\n\r\u2028\u2029]/;
const asciiWord = /[\w$]*/y;
const anyWord = /(?:[$\u200C\u200D\p{ID_Continue}]|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]+\})*/uy;
const validName = /^[$_\p{ID_Start}][$\u200C\u200D\p{ID_Continue}]*$/u;
const escapedSurrogate = /\\u(?:\{0*)?d[89ab][\da-f]{2}/i;
const doubleQuotedRun = /[^"\\\n\r]*/y;
const singleQuotedRun = /[^'\\\n\r]*/y;
const number =
  /0[xX][\da-fA-F](?:_?[\da-fA-F])*n?|0[oO][0-7](?:_?[0-7])*n?|0[bB][01](?:_?[01])*n?|0\d+|(?:0|[1-9](?:_?\d)*)n|(?:(?:0|[1-9](?:_?\d)*)(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:[eE][+-]?\d(?:_?\d)*)?/y;

const space = 0x20;
const doubleQuote = 0x22;
const hash = 0x23;
const dollar = 0x24;
const singleQuote = 0x27;
const asterisk = 0x2a;
const dot = 0x2e;
const slash = 0x2f;
const greaterThan = 0x3e;
const backslash = 0x5c;
const underscore = 0x5f;
const lastAscii = 0x7f;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
const mayStartWord = (code: number): boolean =>
  isLetter(code) ||
  code === dollar ||
  code === underscore ||
  code === backslash ||
  code > lastAscii;
const mayStartTrivia = (code: number): boolean =>
  code <= space || code === slash || code > lastAscii;

/**
 * Holds one token, and reads the next on demand. What only the grammar can tell (a
 * regular expression, a template's text, JSX, `>>`) the parser reads on from that token.
 */
export class Lexer {
  readonly text: string;
  readonly comments: Comment[] = [];
  /** Errors that do not stop the parse. */
  readonly diagnostics: Diagnostic[] = [];

  kind: TokenKind = "end";
  /** A word's name, a string's value, or a number's digits. */
  value = "";
  start = 0;
  end = 0;
  previousEnd = 0;
  newlineBefore = false;
  /** Whether the token is a name or a keyword. */
  isWord = false;

  constructor(text: string) {
    this.text = text;
  }

  fail(diagnostic: Diagnostic): never {
    throw new ParseFailure(diagnostic);
  }

  report(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }

  /** Where a sticky pattern that always matches ends. */
  endOf(pattern: RegExp, position: number): number {
    pattern.lastIndex = position;
    pattern.test(this.text);
    return pattern.lastIndex;
  }

  next(): void {
    const { text } = this;
    this.previousEnd = this.end;
    this.newlineBefore = false;
    this.isWord = false;
    let start = text.charCodeAt(this.end) === space ? this.end + 1 : this.end;
    if (mayStartTrivia(text.charCodeAt(start))) start = this.#skipTrivia(start);
    this.start = start;
    if (start >= text.length) return this.#finish("end", start);

    const code = text.charCodeAt(start);
    if (mayStartWord(code)) return this.#readWord();
    if (code === doubleQuote) return this.#readString(doubleQuotedRun);
    if (code === singleQuote) return this.#readString(singleQuotedRun);
    if (isDigit(code) || (code === dot && isDigit(text.charCodeAt(start + 1)))) {
      return this.#readNumber();
    }
    if (code === hash) return this.#finish("private-name", this.#readName(start + 1));
    // `>` may close type arguments or a JSX tag, so it stands alone until the parser says.
    if (code === greaterThan) return this.#finish(">", start + 1);
    this.readLongestPunctuator();
  }

  readLongestPunctuator(): void {
    const { text, start } = this;
    const candidates = punctuatorsByCode[text.charCodeAt(start)];
    if (candidates.length === 1) return this.#finish(candidates[0], start + 1);
    for (const kind of candidates) {
      if (!text.startsWith(kind, start)) continue;
      if (kind === "?." && isDigit(text.charCodeAt(start + 2))) continue;
      return this.#finish(kind, start + kind.length);
    }
    this.#failAt(start);
  }

  #finish(kind: TokenKind, end: number): void {
    this.kind = kind;
    this.end = end;
  }

  #failAt(start: number): never {
    const [character = "#"] = this.text.slice(start, start + 2);
    this.fail(errors.unexpectedCharacter({ start, end: start + character.length }, character));
  }

  #skipTrivia(from: number): number {
    const { text } = this;
    let position = from;
    for (const _ of forever) {
      const lineEnd = this.endOf(spaces, position);
      position = this.endOf(spacesAndLineBreaks, lineEnd);
      if (position > lineEnd) this.newlineBefore = true;
      if (text.charCodeAt(position) !== slash) break;
      const second = text.charCodeAt(position + 1);
      if (second === slash) position = this.#readLineComment(position);
      else if (second === asterisk) position = this.#readBlockComment(position);
      else break;
    }
    return position;
  }

  #readLineComment(start: number): number {
    const end = this.endOf(restOfLine, start);
    this.comments.push({ type: "CommentLine", start, end, value: this.text.slice(start + 2, end) });
    return end;
  }

  #readBlockComment(start: number): number {
    const close = this.text.indexOf("*/", start + 2);
    if (close < 0) this.fail(errors.unterminated({ start, end: start + 2 }, "comment", "*/"));
    const value = this.text.slice(start + 2, close);
    this.newlineBefore ||= lineBreak.test(value);
    this.comments.push({ type: "CommentBlock", start, end: close + 2, value });
    return close + 2;
  }

  #readWord(): void {
    const end = this.#readName(this.start);
    const escaped = end - this.start !== this.value.length;
    this.isWord = true;
    this.#finish(escaped ? "name" : (keywords.get(this.value) ?? "name"), end);
  }

  /** Puts the name in `value`, and gives its end. */
  #readName(start: number): number {
    const { text } = this;
    const asciiEnd = this.endOf(asciiWord, start);
    const isPlain = asciiEnd > start && !isDigit(text.charCodeAt(start));
    if (isPlain && !mayStartWord(text.charCodeAt(asciiEnd))) {
      this.value = text.slice(start, asciiEnd);
      return asciiEnd;
    }
    const end = this.endOf(anyWord, start);
    const raw = text.slice(start, end);
    const name = decodeEscapes(raw);
    const isValid = typeof name === "string" && validName.test(name) && !escapedSurrogate.test(raw);
    if (!isValid) this.#failAt(this.start);
    this.value = name;
    return end;
  }

  #readString(run: RegExp): void {
    const { text, start } = this;
    let end = this.endOf(run, start + 1);
    const hasEscapes = text.charCodeAt(end) === backslash;
    if (hasEscapes) end = this.#skipEscapes(run, end);
    if (text[end] !== text[start]) {
      this.fail(errors.unterminated({ start, end }, "string", `${text[start]} on the same line`));
    }
    const raw = text.slice(start + 1, end);
    this.value = hasEscapes ? (this.decode(raw, start + 1) ?? raw) : raw;
    this.#finish("string", end + 1);
  }

  #skipEscapes(run: RegExp, from: number): number {
    const { text } = this;
    let position = from;
    for (const _ of forever) {
      if (text.charCodeAt(position) !== backslash || position + 1 === text.length) break;
      position = this.endOf(run, position + (text.startsWith("\r\n", position + 1) ? 3 : 2));
    }
    return position;
  }

  /** The value of text with escapes. A bad one is reported, and gives null. */
  decode(raw: string, rawStart: number): string | null {
    const decoded = decodeEscapes(raw);
    if (typeof decoded === "string") return decoded;
    const at: Span = { start: rawStart + decoded.offset, end: rawStart + decoded.offset + 2 };
    this.report(decoded.octal ? errors.legacyOctal(at, "escape") : errors.invalidEscape(at));
    return null;
  }

  #readNumber(): void {
    const { text, start } = this;
    const end = this.endOf(number, start);
    const following = text.charCodeAt(end);
    if ((mayStartWord(following) || isDigit(following)) && this.endOf(anyWord, end) > end) {
      this.fail(errors.invalidNumber({ start, end: this.endOf(anyWord, end) }));
    }
    if (text[start] === "0" && isDigit(text.charCodeAt(start + 1))) {
      this.report(errors.legacyOctal({ start, end }, "literal"));
    }
    const isBigInt = text[end - 1] === "n";
    const digits = text.slice(start, isBigInt ? end - 1 : end);
    this.value = digits.includes("_") ? digits.replaceAll("_", "") : digits;
    this.#finish(isBigInt ? "bigint" : "number", end);
  }
}
