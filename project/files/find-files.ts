import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isSourceFile } from "./extensions.js";
import { attempt } from "./file-error.js";
import { isWithin, realPath, statusOf } from "./paths.js";
import { standardInput } from "../entry.js";

/** Whether to take a file, or to look into a folder. */
type Filter = (path: string, isFolder: boolean) => boolean;

const sourceFilter: Filter = (path, isFolder) => isFolder || isSourceFile(path);

const skippedFolders: readonly string[] = ["node_modules", ".git"];

const filesBelow = (root: string, accepts: Filter): string[] => {
  // A link is followed to a file, and only to one that the user can be taken to have meant.
  const allowed = [realPath(root), realPath(".")];
  const isLinkToFile = (path: string): boolean =>
    statusOf(path)?.isFile() === true && allowed.some((folder) => isWithin(folder, realPath(path)));

  const visit = (folder: string): string[] =>
    attempt("read", folder, () => readdirSync(folder, { withFileTypes: true }))
      .sort((left, right) => (left.name < right.name ? -1 : 1))
      .flatMap((child) => {
        const path = join(folder, child.name);
        if (child.isDirectory())
          return skippedFolders.includes(child.name) || !accepts(path, true) ? [] : visit(path);
        const isFile = child.isFile() || (child.isSymbolicLink() && isLinkToFile(path));
        return isFile && accepts(path, false) ? [path] : [];
      });
  return visit(root);
};

/**
 * The files that operands name, each once. A file is taken whatever its name. A folder gives its
 * source files in order, apart from those in `node_modules` and `.git`.
 */
export const findSourceFiles = (
  operands: readonly string[],
  filterFor: (folder: string) => Filter = () => sourceFilter,
): string[] => {
  const files = operands.flatMap((path) =>
    path !== standardInput && attempt("read", path, () => statSync(path)).isDirectory()
      ? filesBelow(path, filterFor(path))
      : [path],
  );
  const seen = new Set<string>();
  return files.filter((path) => seen.size < seen.add(realPath(path)).size);
};
