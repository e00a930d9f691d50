// A folder of the host's, to read. What lies outside it does not exist, wherever a link leads.

import { constants, type Stats } from "node:fs";
import { open, readdir, realpath, stat } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { isWithin } from "../../../../project/files/paths.js";

/** Windows would read these as more than a name. */
const isPlainName = (name: string): boolean => sep === "/" || !/[\\:]/.test(name);

export class Mount {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** `names` lead from the folder, and none is `..`. Null unless it is a file or a folder. */
  async find(names: readonly string[]): Promise<{ path: string; status: Stats } | null> {
    if (!names.every(isPlainName)) return null;
    try {
      const root = await realpath(this.#folder);
      const written = join(root, ...names);
      const path = await realpath(written);
      if (!isWithin(root, path)) return null;
      if (path !== written) {
        // Nor may the way lead out and back in, or a link to a folder above make a walk endless.
        const parent = await this.find(names.slice(0, -1));
        if (parent === null || isWithin(path, parent.path)) return null;
      }
      const status = await stat(path);
      return status.isFile() || status.isDirectory() ? { path, status } : null;
    } catch {
      return null;
    }
  }

  async list(names: readonly string[]): Promise<string[]> {
    const found = await this.find(names);
    return found?.status.isDirectory() ? readdir(found.path) : [];
  }

  async read(names: readonly string[], position: number, length: number): Promise<Buffer | null> {
    const found = await this.find(names);
    if (!found?.status.isFile()) return null;
    // A pipe that has taken its place since would otherwise block.
    const file = await open(found.path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const { dev, ino } = await file.stat();
      const isSame = dev === found.status.dev && ino === found.status.ino;
      if (!isSame || (await realpath(dirname(found.path))) !== dirname(found.path)) return null;
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
      return buffer.subarray(0, bytesRead);
    } finally {
      await file.close();
    }
  }
}
