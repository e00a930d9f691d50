// What a tsconfig.json says about imports: https://www.typescriptlang.org/tsconfig/#paths

import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig } from "get-tsconfig";
import { FileError } from "../files/file-error.js";
import { displayPath, statusOf } from "../files/paths.js";
import type { Readable } from "../files/readable-folders.js";
import { readText } from "../files/text.js";
import { allowReadFlag } from "./failures.js";

export interface TypeScriptSettings {
  /** The paths that a bare specifier may stand for, best first. */
  pathsFor(specifier: string): string[];
  readonly verbatimModuleSyntax: boolean;
}

interface Config extends TypeScriptSettings {
  includes(file: string): boolean;
  readonly references: readonly string[];
}

/** The library asks its cache before it reads a file, which is where its reads can be bounded. */
class BoundedReads extends Map<string, string> {
  readonly #read: (path: string) => string;

  constructor(read: (path: string) => string) {
    super();
    this.#read = read;
  }

  override get(key: string): string | undefined {
    const [, path] = /^readFileSync:(.*):utf8$/s.exec(key) ?? [];
    return path === undefined ? super.get(key) : this.#read(resolve(path));
  }
}

export class TypeScriptConfigs {
  readonly #readable: Readable;
  readonly #onLookUp: ((path: string) => void) | undefined;
  readonly #configs = new Map<string, Config | FileError>();

  constructor(readable: Readable, onLookUp?: (path: string) => void) {
    this.#readable = readable;
    this.#onLookUp = onLookUp;
  }

  /** `path` is the nearest config. It may leave the file to a project that it refers to. */
  settingsFor(file: string, path: string): TypeScriptSettings | FileError {
    const nearest = this.#configAt(path);
    if (nearest instanceof FileError || nearest.references.length === 0) return nearest;
    const owner = [nearest, ...nearest.references.map((other) => this.#configAt(other))].find(
      (config) => !(config instanceof FileError) && config.includes(file),
    );
    return owner ?? nearest;
  }

  #configAt(path: string): Config | FileError {
    const config = this.#configs.get(path) ?? this.#parse(path);
    this.#configs.set(path, config);
    return config;
  }

  #parse(path: string): Config | FileError {
    let refusal: FileError | undefined;
    const reads = new BoundedReads((file) => {
      if (!this.#readable.contains(file)) {
        const cause = `it extends '${displayPath(file)}', which is outside the readable folders`;
        throw (refusal = new FileError(
          "unreadable",
          path,
          cause,
          `Pass ${allowReadFlag(dirname(file))}`,
        ));
      }
      this.#onLookUp?.(file);
      return readText(file).text.replace(/^\uFEFF/, "");
    });
    try {
      const parsed = { path, config: parseTsconfig(path, reads) };
      const { compilerOptions, references = [] } = parsed.config;
      const matchPaths = createPathsMatcher(parsed);
      // Left to itself, the library would write a file to learn whether letter case counts.
      const matchFiles = createFilesMatcher(parsed, process.platform === "linux");
      return {
        pathsFor: (specifier) => matchPaths?.(specifier) ?? [],
        verbatimModuleSyntax: compilerOptions?.verbatimModuleSyntax === true,
        includes: (file) => matchFiles(file) !== undefined,
        references: references
          .map((reference) => resolve(dirname(path), reference.path))
          .map((other) => (statusOf(other)?.isDirectory() ? join(other, "tsconfig.json") : other)),
      };
    } catch (error) {
      const cause =
        error instanceof TypeError ? "a field has the wrong type" : (error as Error).message;
      return (
        refusal ?? new FileError("unreadable", path, cause, "Check it with 'tsc --showConfig'")
      );
    }
  }
}
