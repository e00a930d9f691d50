import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";

const controlC = "\x03";
const firstLine = /^[^\r\n]*(?:\r\n?|\n)/;

/**
 * A terminal's keys, for `readline`, one line for each prompt. Keys that are typed ahead wait for
 * their turn: echoed at once, they would show again when their prompt is drawn.
 */
export class Keyboard extends PassThrough {
  #waiting = "";
  #isWanted = false;
  #hasEnded = false;
  #endsInReturn = false;

  /** `readline` calls it, also around Ctrl-Z. */
  setRawMode(isRaw: boolean): void {
    process.stdin.setRawMode?.(isRaw);
  }

  /** Gives the whole lines that were typed before now, which the terminal has echoed itself. */
  async open(): Promise<string[]> {
    this.setRawMode(true);
    process.stdin.setEncoding("utf8");
    process.stdin.on("data", (keys: string) => this.#receive(keys));
    process.stdin.on("end", () => ((this.#hasEnded = true), this.#pass()));
    // Input is polled for between two turns.
    await nextTurn();
    await nextTurn();
    const lines = this.#waiting.split(/\r\n?|\n/);
    this.#waiting = lines.pop()!;
    return lines;
  }

  /** Lets keys through until one ends a line. */
  wantLine(): void {
    this.#isWanted = true;
    this.#pass();
  }

  close(): void {
    process.stdin.pause();
  }

  #receive(received: string): void {
    // A line feed after a carriage return is no second line end.
    const keys = this.#endsInReturn ? received.replace(/^\n/, "") : received;
    this.#endsInReturn = received.endsWith("\r");
    // Ctrl-C cannot wait, and drops what was typed ahead, as in a shell.
    const interruption = this.#isWanted ? -1 : keys.lastIndexOf(controlC);
    this.#waiting = interruption < 0 ? this.#waiting + keys : keys.slice(interruption + 1);
    if (interruption >= 0) this.write(controlC);
    this.#pass();
  }

  #pass(): void {
    if (!this.#isWanted || this.writableEnded) return;
    const [line] = firstLine.exec(this.#waiting) ?? [];
    const keys = line ?? this.#waiting;
    this.#waiting = this.#waiting.slice(keys.length);
    this.#isWanted = line === undefined;
    if (keys !== "") this.write(keys.replace(/\r?\n$/, "\r"));
    if (this.#hasEnded && line === undefined) this.end();
  }
}
