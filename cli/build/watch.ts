import { resolve } from "node:path";
import { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import { ancestorsOf, isWithin, realPath, statusOf } from "../../project/files/paths.js";
import { standardInput } from "../../project/entry.js";
import type { Project } from "../../project/project.js";
import { Watcher } from "../../project/files/watcher.js";
import { reportFailure } from "../report-failure.js";
import { UsageError } from "../../project/usage-error.js";
import { buildTargets } from "../../toolchain/build/build.js";
import { deliver } from "./deliver.js";
import { targetsOf, type Target } from "../../toolchain/build/targets.js";

/** The operands' folders, and those below them that hold an entry: a new entry may appear there. */
const foldersOf = (operands: readonly string[], targets: readonly Target[]): string[] => {
  const roots = operands
    .map((path) => resolve(path))
    .filter((path) => statusOf(path)?.isDirectory());
  const holders = targets.flatMap(({ entryPath }) => ancestorsOf(resolve(entryPath)));
  return [...roots, ...holders.filter((path) => roots.some((root) => isWithin(root, path)))];
};

/** Builds until it is interrupted: each time, only the entries that read a changed file. */
export const watchBuild = async (operands: readonly string[], first: Project): Promise<never> => {
  const { output } = first.settings;
  let targets = targetsOf(operands, output);
  if (output === undefined || targets.some(({ entryPath }) => entryPath === standardInput)) {
    throw new UsageError(
      "--watch needs files to read and a file to write",
      "Name both: goccia build main.ts -o main.mjs --watch",
    );
  }

  const watcher = new Watcher();
  const cache = new ModuleCache();
  /** By entry, each path that its last build looked at, whether or not that build failed. */
  const lookedUp = new Map<string, Set<string>>();
  const configPaths = new Set<string>();
  const { globals, importMap } = first.settings;
  const namedFiles = importMap === undefined ? globals : [...globals, importMap];
  let project = first;

  const build = async (target: Target): Promise<void> => {
    const paths = new Set([realPath(target.entryPath)]);
    lookedUp.set(target.entryPath, paths);
    try {
      const built = await buildTargets(project, [target], cache, (path) => paths.add(path));
      built.failures.forEach(reportFailure);
      deliver(built.products);
    } catch (error) {
      reportFailure(error);
    }
  };

  for (;;) {
    const due = targets.filter(({ entryPath }) => !lookedUp.has(entryPath));
    for (const target of due) await build(target);
    if (due.length > 0) process.stderr.write("Watching for changes. Press Ctrl-C to stop.\n");

    for (const path of [...project.configPaths, ...namedFiles]) configPaths.add(path);
    const sources = [...lookedUp.values()].flatMap((paths) => [...paths]);
    const changed = await watcher.next([
      ...sources,
      ...configPaths,
      ...foldersOf(operands, targets),
    ]);
    const isConfigChanged = changed.some((path) => configPaths.has(path));
    for (const [entryPath, paths] of lookedUp) {
      if (isConfigChanged || changed.some((path) => paths.has(path))) lookedUp.delete(entryPath);
    }
    try {
      if (isConfigChanged) project = project.reloaded();
      targets = targetsOf(operands, output);
    } catch (error) {
      reportFailure(error);
      targets = [];
    }
  }
};
