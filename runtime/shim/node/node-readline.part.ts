// https://nodejs.org/api/readline.html, for input that is no terminal.

import { Utf8Decoder } from "../support/utf8.js";
import { define } from "../support/properties.js";
import { events } from "./built-in.js";
import { invalidType, withCode } from "./errors.js";
import { whenAborted } from "./signals.js";

interface Options {
  readonly input: NodeJS.ReadableStream;
  readonly output?: NodeJS.WritableStream;
  readonly prompt?: string;
  readonly signal?: AbortSignal;
}

class Interface extends events().EventEmitter {
  closed = false;
  readonly #options: Options;
  readonly #decoder = new Utf8Decoder();
  #prompt: string;
  #unfinished = "";
  /** The last chunk ended in a carriage return, whose line feed may start the next. */
  #followsReturn = false;
  #onAnswer: ((line: string) => void) | null = null;

  constructor(given: Options | Options["input"], output?: Options["output"]) {
    super();
    this.#options =
      "input" in Object(given) ? (given as Options) : { input: given as Options["input"], output };
    const { input, prompt = "> ", signal } = this.#options;
    if (typeof input?.on !== "function") throw invalidType("input", "a readable stream", input);
    this.#prompt = prompt;
    input.on("data", this.#onData).on("end", this.#onEnd).on("error", this.#onError).resume();
    whenAborted(signal, () => this.close());
  }

  readonly #onData = (chunk: string | Uint8Array): void => {
    const text = typeof chunk === "string" ? chunk : this.#decoder.decode(chunk, false);
    if (text === "") return;
    const lines = text.slice(this.#followsReturn && text[0] === "\n" ? 1 : 0).split(/\r\n|\n|\r/);
    this.#followsReturn = text.endsWith("\r");
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = lines.pop()!;
    for (const line of lines) this.#deliver(line);
  };

  readonly #onEnd = (): void => {
    const last = this.#unfinished + this.#decoder.decode(new Uint8Array(0), true);
    if (last !== "") this.#deliver(last);
    this.close();
  };

  readonly #onError = (error: unknown): void => void this.emit("error", error);

  #deliver(line: string): void {
    const onAnswer = this.#onAnswer;
    this.#onAnswer = null;
    if (onAnswer === null) this.emit("line", line);
    else onAnswer(line);
  }

  setPrompt(prompt: string): void {
    this.#prompt = prompt;
  }

  prompt(): void {
    this.#options.output?.write(this.#prompt);
  }

  /** Without a callback it gives a promise, as that of `readline/promises` does. */
  question(query: string, ...rest: unknown[]): Promise<string> | undefined {
    if (this.closed) throw withCode(new Error("readline was closed"), "ERR_USE_AFTER_CLOSE");
    this.#options.output?.write(query);
    const callback = rest.at(-1);
    if (typeof callback !== "function") return new Promise((resolve) => (this.#onAnswer = resolve));
    this.#onAnswer = callback as (line: string) => void;
    return undefined;
  }

  pause(): this {
    this.#options.input.pause();
    return this;
  }

  resume(): this {
    this.#options.input.resume();
    return this;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.#options.input.pause().off("data", this.#onData).off("end", this.#onEnd);
    this.emit("close");
  }

  [Symbol.dispose](): void {
    this.close();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    if (this.closed) return;
    try {
      for await (const [line] of events().on(this, "line", { close: ["close"] })) yield line;
    } finally {
      this.close();
    }
  }
}

define(Interface, "name", { value: "Interface" });

const promises = {
  Interface,
  createInterface: (...given: ConstructorParameters<typeof Interface>): Interface =>
    new Interface(...given),
};

export const part = { ...promises, promises };
