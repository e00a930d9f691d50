// `--write-changes`: what a program changed, at the same paths below one folder.

import { lstatSync, rmdirSync, rmSync, type Stats } from "node:fs";
import { dirname, join, sep } from "node:path";
import { attempt, FileError } from "../../project/files/file-error.js";
import { realPath } from "../../project/files/paths.js";
import { writeFilesAtomically } from "../../project/files/write.js";
import { changesOf } from "../../sandbox/host/services/system/changes.js";
import type { Outcome } from "../../sandbox/job.js";

const entryAt = (path: string): Stats | undefined => {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
};

/** A link would lead the write elsewhere, and a pipe or a device is no file. */
const targetOf = (root: string, path: string): string => {
  let target = root;
  for (const name of path.split("/").slice(1)) {
    target = join(target, name);
    if (sep !== "/" && /[\\:]|[. ]$/.test(name)) {
      throw new FileError("unwritable", target, `'${name}' is no name for a file on Windows`);
    }
    const entry = entryAt(target);
    if (entry !== undefined && !entry.isFile() && !entry.isDirectory()) {
      const kind = entry.isSymbolicLink() ? "a symbolic link" : "neither a file nor a folder";
      throw new FileError("unwritable", target, `it is ${kind}, so no change was written`);
    }
  }
  return target;
};

export const writeChanges = (folder: string, outcome: Outcome): void => {
  const root = realPath(folder);
  const all = Object.entries(changesOf(outcome)).map(([path, content]) => ({
    path: targetOf(root, path),
    content,
  }));
  const written = all.flatMap(({ path, content }) => (content === null ? [] : [{ path, content }]));
  const removed = all.filter(({ path, content }) => content === null && entryAt(path)?.isFile());
  const remove = (path: string): void => attempt("write", path, () => rmSync(path));

  // Only where a file has become a folder, or the reverse, must the old go before the new is safe.
  const isBelow = (inner: string, outer: string): boolean => inner.startsWith(outer + sep);
  const later = removed.filter(({ path }) => {
    const other = written.find((file) => isBelow(file.path, path) || isBelow(path, file.path));
    if (other === undefined) return true;
    remove(path);
    try {
      for (let above = dirname(path); isBelow(above + sep, other.path); above = dirname(above))
        rmdirSync(above);
    } catch {
      // It holds more, so a later removal takes it, or else the write says that it is a folder.
    }
    return false;
  });
  writeFilesAtomically(written);
  for (const { path } of later) remove(path);
};
