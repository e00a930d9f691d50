import { resolve } from "node:path";
import { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import { ancestorsOf, isWithin, realPath, statusOf } from "../../project/files/paths.js";
import { standardInput } from "../../project/entry.js";
import type { Project } from "../../project/project.js";
import { Watcher } from "../../project/files/watcher.js";
import { reportFailure } from "../report-failure.js";
import { UsageError } from "../../project/usage-error.js";
import { performTasks } from "../../toolchain/build/build.js";
import { deliver } from "./deliver.js";
import { tasksOf, type BuildTask } from "../../toolchain/build/tasks.js";

/** The operands' folders, and those below them that hold an entry: a new entry may appear there. */
const foldersOf = (operands: readonly string[], tasks: readonly BuildTask[]): string[] => {
  const roots = operands
    .map((path) => resolve(path))
    .filter((path) => statusOf(path)?.isDirectory());
  const holders = tasks.flatMap(({ entryPaths }) =>
    entryPaths.flatMap((path) => ancestorsOf(resolve(path))),
  );
  return [...roots, ...holders.filter((path) => roots.some((root) => isWithin(root, path)))];
};

const keyOf = ({ entryPaths }: BuildTask): string => entryPaths.join("\0");

/** Builds until it is interrupted: each time, only the entries that read a changed file. */
export const watchBuild = async (operands: readonly string[], first: Project): Promise<never> => {
  const { output } = first.settings;
  let tasks = tasksOf(operands, first.settings);
  if (output === undefined || tasks.some(({ entryPaths }) => entryPaths.includes(standardInput))) {
    throw new UsageError(
      "--watch needs files to read and a file to write",
      "Name both: goccia build main.ts -o main.mjs --watch",
    );
  }

  const watcher = new Watcher();
  const cache = new ModuleCache();
  /** By task, each path that its last build looked at, whether or not that build failed. */
  const lookedUp = new Map<string, Set<string>>();
  const configPaths = new Set<string>();
  const { globals, importMap } = first.settings;
  const namedFiles = importMap === undefined ? globals : [...globals, importMap];
  let project = first;

  const build = async (task: BuildTask): Promise<void> => {
    const paths = new Set(task.entryPaths.map(realPath));
    lookedUp.set(keyOf(task), paths);
    try {
      const built = await performTasks(project, [task], cache, (path) => paths.add(path));
      built.failures.forEach(reportFailure);
      deliver(built.products);
    } catch (error) {
      reportFailure(error);
    }
  };

  for (;;) {
    const due = tasks.filter((task) => !lookedUp.has(keyOf(task)));
    for (const task of due) await build(task);
    if (due.length > 0) process.stderr.write("Watching for changes. Press Ctrl-C to stop.\n");

    for (const path of [...project.configPaths, ...namedFiles]) configPaths.add(path);
    const sources = [...lookedUp.values()].flatMap((paths) => [...paths]);
    const changed = await watcher.next([...sources, ...configPaths, ...foldersOf(operands, tasks)]);
    const isConfigChanged = changed.some((path) => configPaths.has(path));
    for (const [key, paths] of lookedUp) {
      if (isConfigChanged || changed.some((path) => paths.has(path))) lookedUp.delete(key);
    }
    try {
      if (isConfigChanged) project = project.reloaded();
      tasks = tasksOf(operands, project.settings);
    } catch (error) {
      reportFailure(error);
      tasks = [];
    }
  }
};
