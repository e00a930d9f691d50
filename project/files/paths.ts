import { realpathSync, statSync, type Stats } from "node:fs";
import nativePaths, { basename, dirname, join, resolve, type PlatformPath } from "node:path";

/** Whether `path` is `folder` or lies below it, by their names alone. */
export const isWithin = (
  folder: string,
  path: string,
  paths: PlatformPath = nativePaths,
): boolean => {
  const way = paths.relative(folder, path);
  // On Windows the way to another drive is an absolute path.
  return way !== ".." && !way.startsWith(`..${paths.sep}`) && !paths.isAbsolute(way);
};

export const withForwardSlashes = (path: string, paths: PlatformPath = nativePaths): string =>
  path.replaceAll(paths.sep, "/");

/** A path as messages show it: relative if it is below the current folder. */
export const displayPath = (
  path: string,
  folder: string = process.cwd(),
  paths: PlatformPath = nativePaths,
): string => {
  const absolute = paths.resolve(folder, path);
  const shown = isWithin(folder, absolute, paths) ? paths.relative(folder, absolute) : absolute;
  return withForwardSlashes(shown || ".", paths);
};

/** Follows symbolic links. Undefined if there is nothing that we may look at. */
export const statusOf = (path: string): Stats | undefined => {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
};

/**
 * The one absolute name of a file: links followed and, on macOS and Windows, in the
 * letter case on the disk. The part of a path that does not exist is kept as it is.
 */
export const realPath = (path: string): string => {
  const missing: string[] = [];
  for (let existing = resolve(path); ; existing = dirname(existing)) {
    try {
      return join(realpathSync.native(existing), missing.reverse().join("/"));
    } catch {
      if (dirname(existing) === existing) return resolve(path);
      missing.push(basename(existing));
    }
  }
};

/** `folder` and each folder above it, nearest first. */
export const ancestorsOf = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
