// Reads a checkout: https://github.com/tc39/test262/blob/main/INTERPRETING.md

import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { parse } from "yaml";

export interface Negative {
  readonly phase: "parse" | "resolution" | "runtime";
  readonly type: string;
}

interface Metadata {
  readonly flags: readonly string[];
  readonly features: readonly string[];
  readonly includes: readonly string[];
  readonly negative: Negative | null;
}

export interface Test extends Metadata {
  /** Below `test/`, with forward slashes. */
  readonly path: string;
  readonly file: string;
  readonly text: string;
  /** The text without its comments, roughly: enough to see what it uses. */
  readonly code: string;
}

const frontMatter = /\/\*---([^]*?)---\*\//;
/** Most of the front matter is prose, which would take longer to parse than the test to run. */
const neededKeys = /^ ?(?:flags|features|includes|negative):.*(?:\n(?: {2,}|\t| ?-).*)*/gm;
const comments = /\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/gm;

const metadataOf = (text: string): Metadata => {
  const lines = frontMatter.exec(text)?.[1].replace(/\r\n?/g, "\n").match(neededKeys) ?? [];
  const given: Partial<Metadata> | null = parse(lines.map((line) => line.trimStart()).join("\n"));
  return { flags: [], features: [], includes: [], negative: null, ...given };
};

export class Suite {
  readonly folder: string;
  readonly #harness = new Map<string, string>();

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Sorted. A fixture is a module that tests import. */
  paths(): string[] {
    return readdirSync(join(this.folder, "test"), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".js") && !path.includes("_FIXTURE"))
      .map((path) => path.replaceAll(sep, "/"))
      .toSorted();
  }

  read(path: string): Test {
    const file = join(this.folder, "test", path);
    const text = readFileSync(file, "utf8");
    return { path, file, text, code: text.replace(comments, ""), ...metadataOf(text) };
  }

  /** The harness files that run before a test, as names and texts. */
  harnessOf({ flags, includes }: Test): [string, string][] {
    if (flags.includes("raw")) return [];
    const done = flags.includes("async") ? ["doneprintHandle.js"] : [];
    const names = new Set(["assert.js", "sta.js", ...done, ...includes]);
    return [...names].map((name) => [name, this.#readHarness(name)]);
  }

  #readHarness(name: string): string {
    if (!this.#harness.has(name)) {
      this.#harness.set(name, readFileSync(join(this.folder, "harness", name), "utf8"));
    }
    return this.#harness.get(name)!;
  }
}
