import type { ConsoleEntry } from "../../sandbox/job.js";
import { printedText } from "../../sandbox/results.js";

export type Line = Pick<ConsoleEntry, "method" | "stream" | "text">;

/** Writes the lines that arrive together in one call, and says when a reader is behind. */
export class Printer {
  #stream: Line["stream"] = "stdout";
  #text = "";
  #caughtUp: Promise<void> | undefined;

  /** While it gives a promise, more lines would only pile up in memory. */
  print(line: Line): Promise<void> | undefined {
    const { stream } = line;
    if (stream !== this.#stream) this.flush();
    if (this.#text === "") queueMicrotask(() => this.flush());
    this.#stream = stream;
    this.#text += printedText(line);
    return this.#caughtUp;
  }

  flush(): void {
    if (this.#text === "") return;
    const stream = process[this.#stream];
    const written = new Promise<void>((resolve) => stream.write(this.#text, () => resolve()));
    this.#text = "";
    if (!stream.writableNeedDrain) return;
    this.#caughtUp = written;
    void written.then(() => {
      if (this.#caughtUp === written) this.#caughtUp = undefined;
    });
  }
}
