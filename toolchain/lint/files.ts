import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import type { Ignore } from "ignore";
import { extensionOf, isSourceFile } from "../../project/files/extensions.js";
import { ancestorsOf, isWithin, statusOf, withForwardSlashes } from "../../project/files/paths.js";
import { decodeText } from "../../project/files/text.js";
import { findSourceFiles } from "../../project/files/find-files.js";

const require = createRequire(import.meta.url);

const holds = (folder: string, name: string): boolean => statusOf(join(folder, name)) !== undefined;

/**
 * A .gitignore's rules for the paths that are `depth` folders below it. The search enters a folder
 * only if it is included, perhaps by another .gitignore, so those on the way must not count again.
 */
const rulesIn = (folder: string, depth: number): Ignore | null => {
  const path = join(folder, ".gitignore");
  if (!statusOf(path)?.isFile()) return null;
  const ignore: (options: { ignorecase: boolean }) => Ignore = require("ignore");
  return ignore({ ignorecase: process.platform !== "linux" })
    .add(decodeText(readFileSync(path), path).text.replace(/^\uFEFF/, ""))
    .add(Array.from({ length: depth }, (_, index) => `!/${"*/".repeat(index + 1)}`));
};

export const repositoryAround = (folder: string): string | undefined =>
  ancestorsOf(folder).find((ancestor) => holds(ancestor, ".git"));

/** https://git-scm.com/docs/gitignore. Outside a repository, the current folder counts as its top. */
const ignoredBelow = (operand: string): ((path: string, isFolder: boolean) => boolean) => {
  const root = resolve(operand);
  const top = repositoryAround(root) ?? (isWithin(process.cwd(), root) ? process.cwd() : root);
  const known = new Map<string, Ignore | null>();
  const verdictOf = (folder: string, path: string, isFolder: boolean): boolean | undefined => {
    const name = withForwardSlashes(relative(folder, path));
    const depth = name.split("/").length - 1;
    const key = `${depth} ${folder}`;
    if (!known.has(key)) known.set(key, rulesIn(folder, depth));
    const verdict = known.get(key)?.test(isFolder ? `${name}/` : name);
    return verdict?.ignored || (verdict?.unignored ? false : undefined);
  };
  // A folder that the user names is linted even if it is listed, as a named file is.
  const listsRoot = (folder: string): boolean =>
    folder !== root && isWithin(folder, root) && verdictOf(folder, root, true) === true;

  return (path, isFolder) =>
    ancestorsOf(dirname(resolve(path)))
      .filter((folder) => isWithin(top, folder) && !listsRoot(folder))
      .map((folder) => verdictOf(folder, resolve(path), isFolder))
      .find((verdict) => verdict !== undefined) ?? false;
};

/** CommonJS files too: they are what there is to migrate. */
const isJavaScript = (path: string): boolean => isSourceFile(path) || extensionOf(path) === ".cjs";

export const findFilesToLint = (operands: readonly string[]): string[] =>
  findSourceFiles(operands, (operand) => {
    const isIgnored = ignoredBelow(operand);
    return (path, isFolder) => (isFolder || isJavaScript(path)) && !isIgnored(path, isFolder);
  });

/** A file's path from the top of its project, so that a folder above that cannot make it a test. */
export const pathInProject = (id: string): string => {
  const top = ancestorsOf(dirname(id)).find(
    (folder) => holds(folder, "package.json") || holds(folder, ".git"),
  );
  const fallback = isWithin(process.cwd(), id) ? dirname(process.cwd()) : undefined;
  const start = top === undefined ? fallback : dirname(top);
  return start === undefined ? id : relative(start, id);
};
