import { MagicString } from "magic-string";
import { missingSemicolon } from "../../diagnostics/catalogue/subset.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { forever } from "../../forever.js";
import type { CheckedModule } from "../../module.js";
import type { Comment, Span } from "../../syntax/ast.js";

const trivia = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const spaces = /[^\S\r\n\u2028\u2029]*/y;
export const lineBreak = /[\r\n\u2028\u2029]/;

export interface Replacement extends Span {
  readonly text: string;
}

/** Edits a module's text a token at a time, so that comments and layout stay as they are. */
export class Editor {
  readonly text: string;
  /** The file's own line end. */
  readonly newline: string;
  /** The file's own step of indentation. */
  readonly indentUnit: string;
  /** Whether some statement may end without one, so that the next could continue it. */
  readonly mayLackSemicolons: boolean;
  readonly #appended = new Set<number>();
  #words: Set<string> | null = null;
  readonly #module: CheckedModule;
  readonly #edited: MagicString;
  readonly #commentsByEnd: ReadonlyMap<number, Comment>;

  constructor(module: CheckedModule, diagnostics: readonly Diagnostic[]) {
    this.#module = module;
    this.text = module.file.text;
    this.newline = /\r\n?|\n/.exec(this.text)?.[0] ?? "\n";
    this.indentUnit = /^(?:\t| {2}(?: {2})?)(?=[^\s*])/m.exec(this.text)?.[0] ?? "  ";
    this.mayLackSemicolons =
      module.options.compat.includes("asi") ||
      diagnostics.some(({ code }) => code === missingSemicolon.code);
    this.#edited = new MagicString(this.text);
    // A line comment may end in spaces, which a search backwards has passed by then.
    this.#commentsByEnd = new Map(
      module.comments.map((comment) => [
        comment.start + this.textOf(comment).trimEnd().length,
        comment,
      ]),
    );
  }

  toString(): string {
    return this.#edited.toString();
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** A span's text with those of the replacements made that lie in it. Edits nothing. */
  textWith(span: Span, replacements: readonly Replacement[]): string {
    let [text, offset] = ["", span.start];
    const ordered = replacements.toSorted(
      (one, other) => one.start - other.start || one.end - other.end,
    );
    for (const replacement of ordered) {
      if (replacement.start < offset || replacement.end > span.end) continue;
      text += this.text.slice(offset, replacement.start) + replacement.text;
      offset = replacement.end;
    }
    return text + this.text.slice(offset, span.end);
  }

  /** A span without the spaces and comments at its ends. */
  trimmed({ start, end }: Span): Span {
    return { start: this.nextToken(start), end: this.previousTokenEnd(end) };
  }

  /** The comments in a span, apart from those in `kept`, as text to put before a statement. */
  commentsIn(span: Span, kept: readonly (Span | null)[] = []): string {
    if (!this.mayHoldComment(span)) return "";
    const holds = (outer: Span | null, { start }: Span): boolean =>
      outer !== null && outer.start <= start && start < outer.end;
    const lineEnd = this.newline + this.indentOfLine(span.start);
    return this.#module.comments
      .filter((comment) => holds(span, comment) && !kept.some((part) => holds(part, comment)))
      .map((comment) => this.textOf(comment) + (comment.type === "CommentLine" ? lineEnd : " "))
      .join("");
  }

  /** A name that is nowhere in the file, and that no other edit has been given. */
  freshName(wanted: string): string {
    const words = (this.#words ??= new Set(this.text.match(/[\p{ID_Continue}$]+/gu)));
    let [name, count] = [wanted, 1];
    for (const _ of forever) {
      if (!words.has(name)) break;
      name = `${wanted}${++count}`;
    }
    words.add(name);
    return name;
  }

  /** Moves a statement, with its edits, to stand before the one at `offset`. Call it before those edits. */
  moveStatement(span: Span, offset: number): void {
    const separator = this.separatorAt(offset);
    this.surround(span, "", separator === " " ? separator : this.newline + separator);
    const gap = { start: this.text.slice(0, span.start).trimEnd().length, end: span.start };
    if (this.endsLine(span.end)) this.replace(gap, "");
    this.#edited.move(span.start, span.end, offset);
  }

  replace({ start, end }: Span, text: string): void {
    if (start < end) this.#edited.update(start, end, text);
  }

  /** Puts a name in a span's place, apart from a word that touches it: `a[i]in b`. */
  replaceWithName(span: Span, name: string): void {
    const gapAt = (offset: number): string => (/[\w$]/.test(this.text.charAt(offset)) ? " " : "");
    this.replace(span, gapAt(span.start - 1) + name + gapAt(span.end));
  }

  /** Removes a word with the spaces after it. */
  removeWord(start: number, word: string): void {
    this.replace({ start, end: this.skipSpaces(start + word.length) }, "");
  }

  /** Removes a span, and its line too if nothing else is on it. */
  removeWithLine(span: Span): void {
    const indent = this.indentAt(span.start);
    const end = this.skipSpaces(span.end);
    const [lineEnd] = /^(?:\r\n?|\n)/.exec(this.text.slice(end, end + 2)) ?? [];
    const isAlone = indent !== null && lineEnd !== undefined;
    this.replace(
      isAlone
        ? { start: span.start - indent.length, end: end + lineEnd.length }
        : { start: span.start, end },
      "",
    );
  }

  /** Edit outer nodes before inner ones, and what is put around them nests rightly. */
  surround({ start, end }: Span, before: string, after: string): void {
    this.#edited.appendRight(start, before).prependLeft(end, after);
  }

  /** Inserts text that belongs to what comes before `offset`. */
  append(offset: number, text: string): void {
    this.#edited.appendLeft(offset, text);
  }

  /** Appends nothing if this method already has at `offset`. */
  appendOnce(offset: number, text: string): void {
    if (this.#appended.size < this.#appended.add(offset).size) this.append(offset, text);
  }

  /** Where the first token at or after `offset` starts. */
  nextToken(offset: number): number {
    trivia.lastIndex = offset;
    return offset + (trivia.exec(this.text)?.[0].length ?? 0);
  }

  /** Where the first token after a span and its closing parentheses starts. */
  tokenAfter({ end }: Pick<Span, "end">): number {
    const next = this.nextToken(end);
    return this.text[next] === ")" ? this.tokenAfter({ end: next + 1 }) : next;
  }

  /** Where the last token before `offset` ends. */
  previousTokenEnd(offset: number): number {
    const end = this.text.slice(0, offset).trimEnd().length;
    const comment = this.#commentsByEnd.get(end);
    return comment === undefined ? end : this.previousTokenEnd(comment.start);
  }

  skipSpaces(offset: number): number {
    spaces.lastIndex = offset;
    return offset + (spaces.exec(this.text)?.[0].length ?? 0);
  }

  /** Null unless `offset` is where a line's first token starts. */
  indentAt(offset: number): string | null {
    const start = offset - this.#module.file.positionAt(offset).column + 1;
    return this.skipSpaces(start) === offset ? this.text.slice(start, offset) : null;
  }

  indentOfLine(offset: number): string {
    const start = offset - this.#module.file.positionAt(offset).column + 1;
    return this.text.slice(start, this.skipSpaces(start));
  }

  endsLine(offset: number): boolean {
    return /^[\r\n]?$/.test(this.text.charAt(this.skipSpaces(offset)));
  }

  /** Where to put code before a statement. The comments above a file's first are about the file, unless they document it. */
  startOfStatement(offset: number, isFirst: boolean): number {
    if (!isFirst) return this.startWithComments(offset);
    const last = this.#commentsByEnd.get(this.text.slice(0, offset).trimEnd().length);
    const isAttached = last !== undefined && this.startWithComments(offset) < offset;
    return isAttached && /^\*[^@]|^\s*(?:goccia-disable-next|@ts-(?:exp|ign))/.test(last.value)
      ? last.start
      : offset;
  }

  /** What to put between the statement at `offset` and a new one beside it. */
  separatorAt(offset: number): string {
    const indent = this.indentAt(offset);
    return indent === null ? " " : this.newline + indent;
  }

  /** Where the comments start that stand on the lines directly above `offset`. */
  startWithComments(offset: number): number {
    const end = this.text.slice(0, offset).trimEnd().length;
    const comment = this.#commentsByEnd.get(end);
    const lines = this.text.slice(end, offset).split(/\r\n?|\n/).length;
    const isAttached = comment !== undefined && lines <= 2 && this.indentAt(comment.start) !== null;
    return isAttached ? this.startWithComments(comment.start) : offset;
  }

  /** Errs towards yes, for slashes in a string. */
  mayHoldComment(span: Span): boolean {
    return /\/[/*]/.test(this.textOf(span));
  }
}
