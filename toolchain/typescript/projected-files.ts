// The disk as TypeScript is shown it: sources are projected, and data files have declarations.

import { createRequire } from "node:module";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { isSourceFile } from "../../project/files/extensions.js";
import { FileError } from "../../project/files/file-error.js";
import { displayPath, statusOf, withForwardSlashes } from "../../project/files/paths.js";
import { readText } from "../../project/files/text.js";
import { dataFileDeclaredBy } from "../projection/data-names.js";
import { mayNeedProjection } from "../projection/detect.js";
import type { Projection } from "../projection/projection.js";

// Loading the parser takes a good part of the time in which TypeScript 7 checks a project.
const require = createRequire(import.meta.url);
const projector = (): typeof import("../projection/projection.js") =>
  require("../projection/projection.js");
const dataTypes = (): typeof import("../projection/data-types.js") =>
  require("../projection/data-types.js");

export const isInPackage = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** TypeScript's offsets start after a byte order mark. */
const textOf = (path: string): string | undefined => {
  try {
    return readText(path).text.replace(/^\uFEFF/, "");
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
};

export class ProjectedFiles {
  /** The project's own files that were asked for. */
  readonly paths = new Set<string>();
  readonly #projections = new Map<string, Projection>();
  readonly #virtual = new Map<string, string | undefined>();

  addVirtual(path: string, text: string): void {
    this.#virtual.set(withForwardSlashes(path), text);
  }

  isVirtual(path: string): boolean {
    const data = this.#virtual.has(path) || isInPackage(path) ? null : dataFileDeclaredBy(path);
    if (data !== null) {
      this.paths.add(data);
      const isUndeclared = statusOf(data)?.isFile() && !statusOf(path);
      this.#virtual.set(path, (isUndeclared && dataTypes().declareDataFile(data)) || undefined);
    }
    return this.#virtual.get(path) !== undefined;
  }

  /** Undefined for a file that is as it is on the disk. */
  read(path: string): string | undefined {
    if (this.isVirtual(path)) return this.#virtual.get(path);
    if (isInPackage(path)) return undefined;
    this.paths.add(path);
    const text = isSourceFile(path) ? textOf(path) : undefined;
    if (text === undefined || !mayNeedProjection(text, path)) return undefined;
    if (!this.#projections.has(path))
      this.#projections.set(path, projector().projectToTypeScript(text, path));
    return this.#projections.get(path)!.text;
  }

  get projections(): ReadonlyMap<string, Projection> {
    return this.#projections;
  }

  get sources(): string[] {
    return [...this.paths].filter(isSourceFile);
  }

  sourceOf(path: string, needsText: boolean): SourceFile {
    return new SourceFile(displayPath(path), (needsText && textOf(path)) || "");
  }
}
