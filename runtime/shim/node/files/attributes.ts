// The functions that ask about an entry, or set what is known of it. There are no links.

import { toOptions, toPath } from "./arguments.js";
import { constants } from "./constants.js";
import { fileError } from "./errors.js";
import type { File, Folder } from "./nodes.js";
import { Stats } from "./stats.js";
import { existing, locate } from "./tree.js";

const nodeAt = (given: unknown, syscall: string): File | Folder => {
  const call = { syscall, path: toPath(given) };
  return existing(locate(call.path, call), call);
};

const stat =
  (syscall: string) =>
  (path: unknown, options?: unknown): Stats | undefined => {
    try {
      return new Stats(nodeAt(path, syscall));
    } catch (error) {
      const isAbsent = (error as { code?: string }).code === "ENOENT";
      if (isAbsent && toOptions(options).throwIfNoEntry === false) return undefined;
      throw error;
    }
  };

export const exists = (path: unknown): boolean => {
  try {
    nodeAt(path, "access");
    return true;
  } catch {
    return false;
  }
};

export const attributeOperations = {
  stat: stat("stat"),
  lstat: stat("lstat"),

  access(path: unknown, mode = constants.F_OK): void {
    const { permissions } = nodeAt(path, "access");
    if ((mode & constants.X_OK) !== 0 && (permissions & 0o111) === 0) {
      throw fileError("EACCES", { syscall: "access", path: toPath(path) });
    }
  },

  realpath(given: unknown): string {
    const call = { syscall: "realpath", path: toPath(given) };
    const place = locate(call.path, call);
    existing(place, call);
    return place.path;
  },

  /** The program is like root: permissions are kept, and forbid nothing. */
  chmod(path: unknown, mode: number | string): void {
    nodeAt(path, "chmod").permissions =
      (typeof mode === "string" ? Number.parseInt(mode, 8) : mode) & 0o7777;
  },

  utimes(path: unknown, _accessed: unknown, modified: unknown): void {
    nodeAt(path, "utime").modified = Number(modified) * (modified instanceof Date ? 1 : 1000);
  },

  readlink(path: unknown): never {
    nodeAt(path, "readlink");
    throw fileError("EINVAL", { syscall: "readlink", path: toPath(path) });
  },

  symlink(target: unknown, path: unknown): never {
    throw fileError("EPERM", { syscall: "symlink", path: toPath(target), dest: toPath(path) });
  },
};
