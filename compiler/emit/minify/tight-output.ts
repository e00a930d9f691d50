import { numberText, quote } from "../printer/literals.js";
import { CompactOutput } from "./compact-output.js";

const countOf = (text: string, character: string): number => text.split(character).length - 1;

/** Also picks the shortest spelling of each literal, and leaves out optional punctuation. */
export class TightOutput extends CompactOutput {
  override readonly omitsOptional = true;
  /** The offset after the last semicolon that ended a statement. */
  #statementEnd = -1;

  override write(text: string): void {
    if (text === "}" && this.#statementEnd === this.offset) this.retract();
    super.write(text);
    this.#statementEnd = text.endsWith(";") ? this.offset : -1;
  }

  override writeString(value: string): void {
    const text = quote(value);
    if (!value.includes('"') || countOf(value, "'") >= countOf(value, '"')) {
      return this.writeLiteral(text);
    }
    const requoted = (piece: string): string => ({ "'": "\\'", '\\"': '"' })[piece] ?? piece;
    this.writeLiteral(`'${text.slice(1, -1).replace(/\\.|'/gu, requoted)}'`);
  }

  override writeNumber(value: number): void {
    this.write(
      numberText(value)
        .replace(/^(-?)0\./u, "$1.")
        .replace("e+", "e")
        .replace(/(?<=^-?\d*[1-9])0{3,}$/u, (zeros) => `e${zeros.length}`),
    );
  }
}
