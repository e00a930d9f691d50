import { createObject } from "../engine/primordials.js";
import type { Script } from "./script.js";

const NativeWeakRef = WeakRef;
const targetOf = Function.prototype.call.bind(WeakRef.prototype.deref) as (
  reference: WeakRef<Script>,
) => Script | undefined;

/**
 * The scripts of a realm, by the names that V8 knows them by. Only a script's own functions keep
 * it here, so a session does not grow with each entry.
 */
export class LiveScripts {
  readonly #byName: Record<string, WeakRef<Script> | undefined> = createObject(null);
  #added = 0;
  #nextSweep = 64;

  /** Gives its name, which is fit for a `sourceURL` comment too. */
  add(script: Script): string {
    const name = `script:${this.#added++}`;
    this.#byName[name] = new NativeWeakRef(script);
    if (this.#added === this.#nextSweep) this.#sweep();
    return name;
  }

  named(name: string): Script | undefined {
    const reference = this.#byName[name];
    return reference && targetOf(reference);
  }

  /** Of two scripts with such a function, the later counts. */
  sourceTextOf(generatedText: string): string | undefined {
    let text: string | undefined;
    for (const name in this.#byName) text = this.named(name)?.sourceTextOf(generatedText) ?? text;
    return text;
  }

  #sweep(): void {
    let live = 0;
    for (const name in this.#byName) {
      if (this.named(name) === undefined) delete this.#byName[name];
      else live++;
    }
    this.#nextSweep += live;
  }
}
