import { isWithin, realPath } from "./paths.js";

/** The folders below which a program's imports, and a discovered config, may read. */
export class ReadableFolders {
  readonly #folders: readonly string[];

  constructor(folders: readonly string[]) {
    this.#folders = folders.map(realPath);
  }

  /** Judges where the path leads, so a symbolic link is no way out. */
  contains(path: string): boolean {
    const real = realPath(path);
    return this.#folders.some((folder) => isWithin(folder, real));
  }
}
