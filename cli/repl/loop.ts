import { createInterface, type AsyncCompleter, type Interface } from "node:readline";
import { complete, dotCommands } from "./completion.js";
import { isUnfinished } from "./entry-text.js";
import type { Evaluator } from "./evaluator.js";
import { historySize, readHistory, remember } from "./history.js";
import { Keyboard } from "./keyboard.js";

const help = Object.entries(dotCommands)
  .map(([command, effect]) => `${command.padEnd(8)}${effect}\n`)
  .join("");

/** What shells report for a program that SIGINT ended. */
const interruptedStatus = 130;

/** Reads lines, joins them into entries and hands those to the evaluator. */
export class ReadLoop {
  readonly #evaluator: Evaluator;
  /** Null unless input and output are a terminal. */
  readonly #keyboard: Keyboard | null;
  readonly #reader: Interface;
  /** The lines of an entry that is not finished. */
  #lines: string[] = [];
  #isClosed = false;
  #wasJustInterrupted = false;

  constructor(evaluator: Evaluator, isTerminal: boolean) {
    this.#evaluator = evaluator;
    this.#keyboard = isTerminal ? new Keyboard() : null;
    const completer: AsyncCompleter = (line, answer) =>
      void complete(evaluator.session, line).then((result) => answer(null, result), answer);
    this.#reader = createInterface({
      input: this.#keyboard ?? process.stdin,
      crlfDelay: Infinity,
      terminal: isTerminal,
      ...(isTerminal && { output: process.stdout, completer, history: readHistory(), historySize }),
    });
    this.#reader.on("SIGINT", () => this.#interrupt());
    // Without a terminal to read it as a key, Ctrl-C arrives as a signal.
    process.on("SIGINT", () => evaluator.interrupt() || process.exit(interruptedStatus));
    this.#reader.on("close", () => {
      this.#isClosed = true;
      this.#keyboard?.close();
    });
  }

  async run(): Promise<void> {
    for await (const line of this.#input()) {
      this.#wasJustInterrupted = false;
      if (this.#keyboard !== null) remember(line);
      if (line.trim() === ".exit") return this.#reader.close();
      await this.#take(line);
    }
    // Evaluating an unfinished entry reports what it lacks.
    if (this.#keyboard !== null) process.stdout.write("\n");
    else if (this.#lines.length > 0) await this.#evaluator.evaluate(this.#lines.join("\n"));
  }

  async *#input(): AsyncGenerator<string> {
    const lines = this.#reader[Symbol.asyncIterator]();
    if (this.#keyboard !== null) {
      const typedEarly = await this.#keyboard.open();
      // The start of a line, if one was typed early, moves behind the prompt.
      const eraseLine = process.env.TERM === "dumb" ? "" : "\r\x1b[K";
      process.stderr.write(`${eraseLine}GocciaScript. Type .help for help.\n`);
      yield* typedEarly;
    }
    this.#prompt();
    for await (const line of lines) {
      yield line;
      this.#prompt();
    }
  }

  async #take(line: string): Promise<void> {
    const command = line.trim();
    if (command === ".help") return void process.stdout.write(help);
    if (command === ".break" || command === ".clear") {
      this.#lines = [];
      return command === ".clear" ? this.#evaluator.forgetBindings() : undefined;
    }
    if (command === "" && this.#lines.length === 0) return;

    this.#lines.push(line);
    const text = this.#lines.join("\n");
    if (isUnfinished(text, this.#evaluator.language)) return;
    this.#lines = [];
    await this.#evaluator.evaluate(text);
  }

  /** Ctrl-C stops the running entry, or else drops the one being typed. Twice on nothing leaves. */
  #interrupt(): void {
    if (this.#evaluator.interrupt()) return;
    const isEmpty = this.#reader.line === "" && this.#lines.length === 0;
    if (isEmpty && this.#wasJustInterrupted) return this.#reader.close();
    this.#wasJustInterrupted = isEmpty;
    this.#lines = [];
    this.#reader.write(null, { ctrl: true, name: "e" });
    this.#reader.write(null, { ctrl: true, name: "u" });
    if (isEmpty)
      process.stdout.write("\n(To leave, press Ctrl-C again or Ctrl-D, or type .exit)\n");
    this.#prompt();
  }

  #prompt(): void {
    if (this.#keyboard === null || this.#isClosed) return;
    this.#reader.setPrompt(this.#lines.length === 0 ? "> " : "... ");
    this.#reader.prompt(true);
    this.#keyboard.wantLine();
  }
}
