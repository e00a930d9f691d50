import { resolve } from "node:path";
import { isWithin, realPath } from "./paths.js";

export type Readable = Pick<ReadableFolders, "contains" | "isOnOtherShare">;

/** The folders below which a program's imports, and a discovered config, may read. */
export class ReadableFolders {
  readonly #folders: readonly string[];

  constructor(folders: readonly string[]) {
    this.#folders = folders.map(realPath);
  }

  /** Judges where the path leads, so a symbolic link is no way out. */
  contains(path: string): boolean {
    return !this.isOnOtherShare(path) && this.#holds(realPath(path));
  }

  /** On Windows, just looking at a path such as `\\host\share` connects to that host. */
  isOnOtherShare(path: string): boolean {
    return resolve(path).startsWith("\\\\") && !this.#holds(path);
  }

  #holds(path: string): boolean {
    return this.#folders.some((folder) => isWithin(folder, path));
  }
}
