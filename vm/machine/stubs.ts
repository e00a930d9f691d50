// V8 keeps inline caches for each place in a script. So that each property access of a program
// gets its own, the machine has the host make tiny functions. They hold none of the program's
// logic, and its text enters them only as a quoted key.

import type { Host } from "../../runtime/engine/contract.js";
import { createObject, jsonStringify } from "../../runtime/engine/primordials.js";

/** The only way in which a program's text gets into a stub. */
export const quote = (key: unknown): string => jsonStringify(`${key}`);

export class Stubs {
  readonly #host: Host;
  readonly #shared: Record<string, unknown> = createObject(null);

  constructor(host: Host) {
    this.#host = host;
  }

  /** The function that `text` spells, with caches of its own. */
  fresh<Stub>(text: string): Stub {
    return this.#host.evaluate(`"use strict";(${text})`, "goccia:stub") as Stub;
  }

  /** The same for all who ask with that text. */
  shared<Stub>(text: string): Stub {
    return (this.#shared[text] ??= this.fresh(text)) as Stub;
  }
}
