// A compiled script belongs to no context, so every realm shares it.

import { Script } from "node:vm";
import { megabyte } from "../limits.js";
import { compileShipped } from "../../project/installation/shipped-script.js";
import { lazy } from "./lazy.js";
import { RecentCache } from "./recent-cache.js";

/** What a compiled script costs beyond its text, in bytes. */
const scriptOverhead = 1024;

/** V8's cache holds a kilobyte for each distinct script, and a forced collection does not age it. */
const withoutCompilationCache = (compile: () => Script): Script => {
  const { setFlagsFromString } = lazy.v8();
  setFlagsFromString("--no-compilation-cache");
  try {
    return compile();
  } finally {
    setFlagsFromString("--compilation-cache");
  }
};

export class Scripts {
  /** Not for a session: what is kept would count as its memory, and no other realm would use it. */
  isKeeping = true;
  readonly #shipped = new Map<string, Script>();
  readonly #written = new RecentCache<Script>(2 * megabyte);

  /** The build of `<name>.realm.ts`. */
  shipped(name: string): Script {
    let script = this.#shipped.get(name);
    if (script === undefined) {
      script = compileShipped(`realm/${name}`, "child");
      this.#shipped.set(name, script);
    }
    return script;
  }

  /** Text that an engine wrote. */
  written(text: string, filename: string): Script {
    const make = (): Script => new Script(text, { filename });
    if (!this.isKeeping) return withoutCompilationCache(make);
    return this.#written.get(`${filename}\n${text}`, text.length + scriptOverhead, make);
  }
}
