import { maxCapturedCharacters, maxCapturedEntries } from "../../sandbox/limits.js";
import type { Input } from "../../toolchain/run/inputs.js";
import { Printer, type Line } from "./printer.js";
import type { RunReporter } from "./reporter.js";

/** What an input prints before its turn. */
class HeldLines {
  readonly #lines: Line[] = [];
  #characters = 0;
  #onRelease = (): void => {};
  readonly #released = new Promise<void>((resolve) => (this.#onRelease = resolve));

  /** Past the limits on captured output it gives a promise, so the program waits for its turn. */
  add(line: Line): Promise<void> | undefined {
    this.#characters += line.text.length;
    const count = this.#lines.push(line);
    const isFull = count > maxCapturedEntries || this.#characters > maxCapturedCharacters;
    return isFull ? this.#released : undefined;
  }

  release(): Line[] {
    this.#onRelease();
    return this.#lines.splice(0);
  }
}

/** Streams the first input that is not yet over, and holds back the others, so that order is kept. */
export const createTextReporter = (inputs: readonly Input[]): RunReporter => {
  const held = new Map(inputs.map((input) => [input, new HeldLines()]));
  const over = new Set<Input>();
  const printer = new Printer();
  let current = 0;

  const print = (input: Input, line: Line): Promise<void> | undefined =>
    input === inputs[current] ? printer.print(line) : held.get(input)!.add(line);

  return {
    capturesOutput: false,
    completionFor: (input) => (input.job !== null && input.settings.print ? ["text"] : []),
    onConsole: print,
    async onOutcome(input, { error, completion }) {
      if (completion?.text !== undefined)
        print(input, { method: "log", stream: "stdout", text: completion.text });
      if (error !== null) {
        const { showError } = await import("./show-error.js");
        const place = inputs.length > 1 && error.line === null ? `\n  --> ${input.fileName}` : "";
        print(input, { method: "error", stream: "stderr", text: showError(error) + place });
      }
      over.add(input);
      while (over.has(inputs[current])) {
        for (const line of held.get(inputs[++current])?.release() ?? []) void printer.print(line);
      }
    },
    finish: () => printer.flush(),
  };
};
