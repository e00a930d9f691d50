import type { SourceFile } from "../../diagnostics/source-file.js";
import type { Span } from "../../syntax/ast.js";
import { numberText, quote } from "./literals.js";

/** From `generated` on, the text stands for what is at `original` in `source`. */
export interface Mark {
  generated: number;
  /** Null for text that no program wrote. */
  readonly source: SourceFile | null;
  readonly original: number;
  readonly name: string | null;
  /** The module, or the part of the runtime, whose room in a bundle this is. */
  readonly owner: string;
}

/** Where a function's or a class's text is, in the output and in its source. */
export interface FunctionText {
  readonly generated: Span;
  readonly original: Span;
}

/** JavaScript being written, with the places that it came from. */
export class Output {
  /** The length of the text so far. */
  offset = 0;
  readonly marks: Mark[] = [];
  /** The file whose tree is being printed. */
  source: SourceFile | null = null;
  /** The `owner` of the marks that follow. */
  owner = "";
  /** Whether to leave out what only helps a reader: `(a) => ({ b: b })` is `a => ({ b })`. */
  readonly omitsOptional: boolean = false;
  /** When set, each function is listed here, and gets a comment that makes its text unique. */
  functions: FunctionText[] | null = null;

  /** Offsets at which `{`, `function` or `class` would not be read as an expression. */
  statementStart = -1;
  arrowBodyStart = -1;
  defaultExportStart = -1;
  /** Set in the head of a `for` loop, where a bare `in` would end the expression. */
  forbidsIn = false;

  #lineStart = "\n";
  /** Joined late: adding to a string would make an object for each token, all of them long-lived. */
  #pieces: string[] = [];

  get text(): string {
    this.#pieces = [this.#pieces.join("")];
    return this.#pieces[0];
  }

  /** The text of the current source, for finding the tokens that have no node. */
  get sourceText(): string {
    return this.source?.text ?? "";
  }

  /** Writes names, keywords and punctuation. */
  write(text: string): void {
    this.append(text);
  }

  writeRegExp(text: string): void {
    this.append(text);
  }

  /** Writes the text of a string or a template, whose spaces are part of its value. */
  writeLiteral(text: string): void {
    this.append(text);
  }

  writeString(value: string): void {
    this.writeLiteral(quote(value));
  }

  writeNumber(value: number): void {
    this.write(numberText(value));
  }

  /** Writes all that another output holds, with its marks. */
  writeOutput(other: Output): void {
    for (const mark of other.marks) {
      this.marks.push({ ...mark, generated: mark.generated + this.offset });
    }
    this.append(other.text);
  }

  /** Says where the text written next came from. Of two marks at one place the later holds. */
  mark(original: number, name: string | null = null): void {
    const { marks, source, owner } = this;
    const generated = this.offset;
    const last = marks.length - 1;
    const index = last >= 0 && marks[last].generated === generated ? last : last + 1;
    marks[index] = { generated, source, original, name, owner };
  }

  /** Writes text that stands for nothing in any source. */
  writeUnmapped(text: string): void {
    const { source } = this;
    this.source = null;
    this.mark(0);
    this.source = source;
    this.append(text);
  }

  newLine(): void {
    this.append(this.#lineStart);
  }

  indent(): void {
    this.#lineStart += "  ";
  }

  dedent(): void {
    this.#lineStart = this.#lineStart.slice(0, -2);
  }

  /** Prints items with commas between them. */
  list<Item>(items: readonly Item[], print: (output: Output, item: Item) => void): void {
    items.forEach((item, index) => {
      if (index > 0) this.write(", ");
      print(this, item);
    });
  }

  /** Prints items in braces, each on its own line. */
  block<Item>(items: readonly Item[], print: (output: Output, item: Item) => void): void {
    this.write("{");
    this.indent();
    for (const item of items) {
      this.newLine();
      print(this, item);
    }
    this.dedent();
    if (items.length > 0) this.newLine();
    this.write("}");
  }

  /** Takes back the last character. */
  protected retract(): void {
    this.#pieces.push((this.#pieces.pop() as string).slice(0, -1));
    this.offset -= 1;
  }

  protected append(text: string): void {
    this.#pieces.push(text);
    this.offset += text.length;
  }
}
