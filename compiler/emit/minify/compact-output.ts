import { Output } from "../printer/output.js";

const wordCharacter = /[\w$\u0080-\uffff]/;
const optionalSpaces = / (?![\w$])|(?<![\w$]) /g;

/** Pairs that would make another token, a comment, or the end of an inline script. */
const joiningPairs: ReadonlySet<string> = new Set(["++", "--", "//", "/*", "</", "<!", "->"]);

/** Leaves out every space and line break that no token needs. */
export class CompactOutput extends Output {
  #last = "";

  override write(text: string): void {
    const compact = text.includes(" ") ? text.replace(optionalSpaces, "") : text;
    if (compact === "") return;
    this.#separateFrom(compact[0]);
    this.append(compact);
    this.#last = compact[compact.length - 1];
  }

  override writeRegExp(text: string): void {
    this.#separateFrom("/");
    this.append(text);
    this.#last = text[text.length - 1];
  }

  override writeLiteral(text: string): void {
    this.append(text);
    this.#last = "";
  }

  override newLine(): void {}

  #separateFrom(next: string): void {
    const last = this.#last;
    // After a regular expression, a word would be read as its flags.
    const takesWord = last === "/" || wordCharacter.test(last);
    if (!(takesWord && wordCharacter.test(next)) && !joiningPairs.has(last + next)) return;
    const mark = this.marks.at(-1);
    if (mark?.generated === this.offset) mark.generated += 1;
    this.append(" ");
  }
}
