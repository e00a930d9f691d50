import type { ConsoleEntry } from "../../sandbox/job.js";
import { printedText } from "../../sandbox/results.js";

const eraseLine = "\r\x1b[K";

/** One line at the foot of a terminal that is redrawn in place. Elsewhere it shows nothing. */
export class StatusLine {
  readonly #isLive: boolean;
  #text = "";

  constructor(wanted: boolean) {
    this.#isLive = wanted && process.stderr.isTTY === true && process.env.TERM !== "dumb";
  }

  show(text: string): void {
    if (!this.#isLive || text === this.#text) return;
    this.#text = text;
    this.#draw();
  }

  /** Runs something that prints whole lines, which then appear above the status. */
  above(print: () => void): void {
    if (this.#text === "") return print();
    process.stderr.write(eraseLine);
    print();
    this.#draw();
  }

  /** Shows a program's line, with `outputStream` as its standard output. Null shows neither stream. */
  echo(entry: ConsoleEntry, outputStream: NodeJS.WriteStream | null): void {
    if (outputStream === null) return;
    // The status would be drawn over a line that is not finished.
    const text = this.#text === "" ? printedText(entry) : `${entry.text}\n`;
    this.above(() => (entry.stream === "stdout" ? outputStream : process.stderr).write(text));
  }

  clear(): void {
    this.show("");
  }

  /** Wrapping is off meanwhile: a second row could not be erased. */
  #draw(): void {
    process.stderr.write(`${eraseLine}\x1b[?7l${this.#text}\x1b[?7h`);
  }
}
