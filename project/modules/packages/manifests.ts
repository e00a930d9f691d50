// The package.json files around a program's modules.

import { basename, dirname, join } from "node:path";
import { FileError } from "../../files/file-error.js";
import { ancestorsOf, statusOf } from "../../files/paths.js";
import type { Readable } from "../../files/readable-folders.js";
import { readText } from "../../files/text.js";

/** Anyone may have written it, so no field is sure to have its proper type. */
export type Manifest = Readonly<Record<string, unknown>>;

/** A manifest, and the folder whose files it describes. */
export interface Scope {
  readonly folder: string;
  readonly manifest: Manifest;
}

export const isObject = (value: unknown): value is Manifest =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Null if the folder has none. Throws a FileError. */
export const readManifest = (folder: string): Manifest | null => {
  const path = join(folder, "package.json");
  if (!statusOf(path)?.isFile()) return null;
  const { text } = readText(path);
  let manifest: unknown;
  try {
    manifest = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw new FileError("unreadable", path, "it is not valid JSON");
  }
  if (!isObject(manifest)) throw new FileError("unreadable", path, "it does not hold an object");
  return manifest;
};

export const dependenciesOf = (manifest: Manifest): string[] =>
  [manifest.dependencies, manifest.optionalDependencies, manifest.peerDependencies].flatMap(
    (versions) => (isObject(versions) ? Object.keys(versions) : []),
  );

/** Reads each manifest once, and none outside the readable folders. */
export class Manifests {
  readonly #readable: Readable;
  readonly #onLookUp: (path: string) => void;
  readonly #manifests = new Map<string, Manifest | null>();

  constructor(readable: Readable, onLookUp: (path: string) => void) {
    this.#readable = readable;
    this.#onLookUp = onLookUp;
  }

  in(folder: string): Manifest | null {
    if (!this.#manifests.has(folder)) {
      const path = join(folder, "package.json");
      const isReadable = this.#readable.contains(path);
      if (isReadable) this.#onLookUp(path);
      this.#manifests.set(folder, isReadable ? readManifest(folder) : null);
    }
    return this.#manifests.get(folder) ?? null;
  }

  /** https://nodejs.org/api/esm.html#resolution-algorithm-specification (LOOKUP_PACKAGE_SCOPE) */
  scopeOf(file: string): Scope | null {
    for (const folder of ancestorsOf(dirname(file))) {
      if (basename(folder) === "node_modules") break;
      const manifest = this.in(folder);
      if (manifest !== null) return { folder, manifest };
    }
    return null;
  }
}
