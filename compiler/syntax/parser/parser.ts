import { missingSemicolon } from "../../diagnostics/catalogue/subset.js";
import * as errors from "../../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Feature } from "../../module.js";
import type { Node } from "../ast.js";
import type { Dialect } from "../dialect.js";
import { ParseFailure } from "../lexer/failure.js";
import { Lexer } from "../lexer/lexer.js";
import type { TokenKind } from "../lexer/tokens.js";

/** How deeply statements, expressions, patterns and types may be nested in each other. */
const maximumNesting = 1000;

/** From this length on, a chain is cut into pieces. */
export const longChain = 500;

/** One with fewer links is left alone, even within others. */
export const shortChain = 30;

/** What the erased types say about a module's names. */
export interface ErasedNames {
  /** Aliases, interfaces and type-only imports. */
  readonly declared: Set<string>;
  /** The first name of every type reference. */
  readonly referenced: Set<string>;
  readonly exported: Set<string>;
  /** Values that `declare` promises. */
  readonly ambient: Set<string>;
}

/** All that must be put back to read the text again from here. */
export interface Snapshot {
  readonly kind: TokenKind;
  readonly value: string;
  readonly start: number;
  readonly end: number;
  readonly previousEnd: number;
  readonly newlineBefore: boolean;
  readonly isWord: boolean;
  readonly comments: number;
  readonly diagnostics: number;
  readonly awaitIsKeyword: boolean;
  readonly depth: number;
}

/** The state of one parse. The grammar is in the functions that take it. */
export class Parser extends Lexer {
  readonly dialect: Dialect;
  readonly features = new Set<Feature>();
  erased: ErasedNames = {
    declared: new Set(),
    referenced: new Set(),
    exported: new Set(),
    ambient: new Set(),
  };

  /** False only in a script, outside async functions and static blocks. */
  awaitIsKeyword: boolean;
  /** Whether TypeScript's reading of ambiguous text wins in the current statement. */
  typesFirst: boolean;
  /** Where the last text was read as ECMAScript that TypeScript might read otherwise. */
  lastAmbiguity = -1;
  /** The starts of the statements that turned out not to be ECMAScript. */
  readonly typedStatements = new Set<number>();
  /** Why the text at an offset is no arrow function. It keeps nested guesses from multiplying. */
  readonly failedArrows = new Map<number, Diagnostic | null>();
  /** Spread elements with a comma after them, which cannot become rest elements. */
  readonly spreadsBeforeComma = new Set<Node>();
  /** The start of what follows the last `new` or `extends`, where `match` is only a name. */
  constructorStart = -1;
  /** The factory and the fragment in force, by their default names. */
  readonly jsxPragmas = new Map<string, string>();
  /** Where the last `</name` of each name stands, once anyone has asked. */
  closingTags: ReadonlyMap<string, number> | null = null;
  #depth = 0;
  /** Of all chains so far, since one may be inside another. */
  #links = 0;

  constructor(text: string, dialect: Dialect) {
    super(text);
    this.dialect = dialect;
    this.awaitIsKeyword = dialect.sourceType === "module";
    this.typesFirst = dialect.typesFirst;
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  eat(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: TokenKind): void {
    if (this.kind !== kind) this.unexpected(`'${kind}'`);
    this.next();
  }

  /** Whether the token is a contextual keyword, which must have no escapes. */
  atWord(word: string): boolean {
    return this.kind === "name" && this.value === word && this.end - this.start === word.length;
  }

  eatWord(word: string): boolean {
    if (!this.atWord(word)) return false;
    this.next();
    return true;
  }

  expectWord(word: string): void {
    if (!this.eatWord(word)) this.unexpected(`'${word}'`);
  }

  /** Like `eat`, for a token that only TypeScript has here. */
  eatTyped(kind: TokenKind): boolean {
    return this.dialect.types && this.eat(kind);
  }

  unexpected(expected: string): never {
    this.fail(errors.unexpectedToken(this, expected, this.#describeToken()));
  }

  #describeToken(): string {
    if (this.kind === "end") return "the end of the file";
    return this.kind === "string" ? "a string" : `'${this.text.slice(this.start, this.end)}'`;
  }

  /** https://tc39.es/ecma262/#sec-automatic-semicolon-insertion */
  atStatementEnd(): boolean {
    return this.kind === ";" || this.kind === "}" || this.kind === "end" || this.newlineBefore;
  }

  semicolon(after: string): void {
    if (this.eat(";")) return;
    if (!this.atStatementEnd())
      this.fail(errors.runOnStatement(this, after, this.#describeToken()));
    this.insertSemicolon(after);
  }

  insertSemicolon(after: string): void {
    if (this.dialect.insertsSemicolons) return;
    this.report(missingSemicolon({ start: this.previousEnd, end: this.previousEnd }, after));
  }

  /** After an item of a list: takes its comma, unless the list ends here. */
  separator(closer: TokenKind): void {
    if (this.kind !== closer && !this.eat(",")) this.unexpected(`',' or '${closer}'`);
  }

  /** Notes a chain of operators or subscripts, which nests in the tree and not in the text. */
  noteChain(links: number): void {
    if (links < shortChain || this.dialect.keepsChains) return;
    this.#links += links;
    if (this.#links >= longChain) this.features.add("long-chains");
  }

  descend(): void {
    this.#depth += 1;
    if (this.#depth > maximumNesting) throw new RangeError("Nested too deeply");
  }

  ascend(): void {
    this.#depth -= 1;
  }

  snapshot(): Snapshot {
    return {
      kind: this.kind,
      value: this.value,
      start: this.start,
      end: this.end,
      previousEnd: this.previousEnd,
      newlineBefore: this.newlineBefore,
      isWord: this.isWord,
      comments: this.comments.length,
      diagnostics: this.diagnostics.length,
      awaitIsKeyword: this.awaitIsKeyword,
      depth: this.#depth,
    };
  }

  restore(snapshot: Snapshot): void {
    this.kind = snapshot.kind;
    this.value = snapshot.value;
    this.start = snapshot.start;
    this.end = snapshot.end;
    this.previousEnd = snapshot.previousEnd;
    this.newlineBefore = snapshot.newlineBefore;
    this.isWord = snapshot.isWord;
    this.awaitIsKeyword = snapshot.awaitIsKeyword;
    this.#depth = snapshot.depth;
    if (this.comments.length > snapshot.comments) this.comments.length = snapshot.comments;
    if (this.diagnostics.length > snapshot.diagnostics) {
      this.diagnostics.length = snapshot.diagnostics;
    }
  }

  /** Asks a question at the next token, and comes back. */
  peek(question: (parser: Parser) => boolean): boolean {
    const snapshot = this.snapshot();
    this.next();
    const answer = question(this);
    this.restore(snapshot);
    return answer;
  }

  /** Reads on if the guess holds. If it fails or gives null, nothing has been read. */
  attempt<Result>(guess: (parser: Parser) => Result | null): Result | null {
    const snapshot = this.snapshot();
    try {
      const result = guess(this);
      if (result !== null) return result;
    } catch (failure) {
      if (!(failure instanceof ParseFailure)) throw failure;
    }
    this.restore(snapshot);
    return null;
  }
}

export const isNameOnSameLine = (parser: Parser): boolean =>
  parser.kind === "name" && !parser.newlineBefore;
