import { megabyte } from "../../limits.js";
import type { Reply } from "../../protocol.js";
import type { Child } from "./child.js";

/** In characters of JSON. */
const capacity = 16 * megabyte;

/**
 * A package's text goes to one run after another. Once a module service has given one object
 * twice, the child keeps it, and from then on is told only its key.
 */
export class KeptValues {
  readonly #child: Child;
  readonly #seen = new WeakSet<object>();
  #keys = new WeakMap<object, number>();
  #lastKey = 0;
  #size = 0;

  constructor(child: Child) {
    this.#child = child;
  }

  send(reply: Reply): void {
    const value = "value" in reply ? reply.value : null;
    if (typeof value !== "object" || value === null) return void this.#send(reply);
    const key = this.#keys.get(value);
    if (key !== undefined) return void this.#child.send({ type: "recall", key });
    if (!this.#seen.has(value)) {
      this.#seen.add(value);
      return void this.#send(reply);
    }
    this.#keys.set(value, ++this.#lastKey);
    this.#size += this.#send(reply, this.#lastKey);
    if (this.#size <= capacity) return;
    this.#child.send({ type: "forget" });
    this.#keys = new WeakMap();
    this.#size = 0;
  }

  #send(reply: Reply, keepAs?: number): number {
    return this.#child.send({ type: "reply", ...reply, keepAs });
  }
}
