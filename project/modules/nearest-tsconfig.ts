import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { LanguageOptions } from "../../compiler/options.js";
import { FileError } from "../files/file-error.js";
import { ancestorsOf, statusOf } from "../files/paths.js";
import type { Readable } from "../files/readable-folders.js";
import type { TypeScriptConfigs, TypeScriptSettings } from "./tsconfig.js";

const require = createRequire(import.meta.url);
const reader = (): typeof import("./tsconfig.js") => require("./tsconfig.js");

/** Finds the tsconfig.json of a file. The reader is loaded only if there is one. */
export class NearestTsconfig {
  readonly #readable: Readable;
  readonly #onLookUp: ((path: string) => void) | undefined;
  readonly #paths = new Map<string, string | null>();
  #configs: TypeScriptConfigs | undefined;

  constructor(readable: Readable, onLookUp?: (path: string) => void) {
    this.#readable = readable;
    this.#onLookUp = onLookUp;
  }

  /** A config that cannot be read is no reason to refuse a program that does not need it. */
  settingsFor(file: string): TypeScriptSettings | FileError | null {
    const folder = dirname(resolve(file));
    if (!this.#paths.has(folder)) this.#paths.set(folder, this.#find(folder));
    const path = this.#paths.get(folder);
    if (!path) return null;
    this.#configs ??= new (reader().TypeScriptConfigs)(this.#readable, this.#onLookUp);
    return this.#configs.settingsFor(resolve(file), path);
  }

  /** Adds what the config says about a file's imports of types. */
  languageOf(file: string, text: string, options: LanguageOptions): LanguageOptions {
    if (!/\.[cm]?tsx?$/i.test(file) || !/\bfrom\b/.test(text)) return options;
    const settings = this.settingsFor(file);
    const isVerbatim = !(settings instanceof FileError) && settings?.verbatimModuleSyntax;
    return isVerbatim ? { ...options, verbatimModuleSyntax: true } : options;
  }

  #find(folder: string): string | null {
    for (const path of ancestorsOf(folder).map((ancestor) => join(ancestor, "tsconfig.json"))) {
      if (!this.#readable.contains(path)) break;
      this.#onLookUp?.(path);
      if (statusOf(path)?.isFile()) return path;
    }
    return null;
  }
}
