// `process.stdout` and `process.stderr`. What is written reaches the host at once, in whole lines
// where it has them.

import { environment } from "../environment.js";
import { Utf8Decoder } from "../support/utf8.js";
import { loop } from "../timers/loop.js";
import { events } from "./built-in.js";
import { toBytes } from "./bytes.js";

export class StandardStream extends events().EventEmitter {
  readonly fd: number;
  readonly writable = true;
  readonly isTTY = false;
  readonly #name: "stdout" | "stderr";
  readonly #decoder = new Utf8Decoder();

  constructor(name: "stdout" | "stderr") {
    super();
    this.#name = name;
    this.fd = name === "stdout" ? 1 : 2;
  }

  write(chunk: unknown, ...rest: unknown[]): boolean {
    const encoding = typeof rest[0] === "string" ? rest[0] : undefined;
    const text =
      typeof chunk === "string" && encoding === undefined
        ? chunk
        : this.#decoder.decode(toBytes(chunk, encoding, "chunk"), false);
    const end = text.lastIndexOf("\n");
    const print = (method: string, part: string): void =>
      environment.host!.call("print", method, this.#name, part);
    if (end >= 0) print(this.#name === "stdout" ? "log" : "error", text.slice(0, end));
    if (end < text.length - 1) print("write", text.slice(end + 1));
    const callback = rest.at(-1);
    if (typeof callback === "function") loop().addTick(() => callback());
    return true;
  }

  end(...values: unknown[]): this {
    if (typeof values[0] === "function" || values[0] === undefined) values.unshift("");
    this.write(values[0], ...values.slice(1));
    loop().addTick(() => void this.emit("finish"));
    return this;
  }
}
