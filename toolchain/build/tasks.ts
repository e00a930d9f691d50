// A build as tasks, each of which can be done again by itself.

import { dirname } from "node:path";
import { readEntry, type Entry } from "../../project/entry.js";
import { isWithin } from "../../project/files/paths.js";
import type { Settings } from "../../project/options/settings.js";
import { UsageError } from "../../project/usage-error.js";
import { buildTarget } from "./build-target.js";
import { splitBundleFiles, type BuildContext } from "./bundle-files.js";
import type { Product } from "./product.js";
import { entriesIn, targetsOf, type Target } from "./targets.js";

export interface BuildTask {
  readonly entryPaths: readonly string[];
  perform(context: BuildContext): Promise<Product[]>;
}

const splitTask = (targets: readonly Target[], output: string): BuildTask => ({
  entryPaths: targets.map(({ entryPath }) => entryPath),
  async perform(context) {
    const outputs = new Map<Entry, string>();
    for (const { entryPath, outputPath } of targets)
      outputs.set(await readEntry(context.project, entryPath), outputPath!);
    const isFolder = targets[0].outputPath !== output && isWithin(output, targets[0].outputPath!);
    return [await splitBundleFiles(context, outputs, isFolder ? output : dirname(output))];
  },
});

const libraryTask = (operands: readonly string[], output: string): BuildTask => {
  const { entries, root } = entriesIn(operands, output);
  return {
    entryPaths: entries,
    perform: async (context) => [
      (await import("../library/library.js")).buildLibrary(context, entries, root, output),
    ],
  };
};

export const tasksOf = (operands: readonly string[], settings: Settings): BuildTask[] => {
  const { output, splitting, library } = settings;
  if (!splitting && !library) {
    return targetsOf(operands, output).map((target) => ({
      entryPaths: [target.entryPath],
      perform: (context) => buildTarget(context, target),
    }));
  }
  const flag = library ? "--library" : "--splitting";
  if (output === undefined || operands.length === 0 || output.endsWith(".gbc"))
    throw new UsageError(
      `${flag} needs files to read and a folder to write`,
      `Name both: goccia build src ${flag} -o dist`,
    );
  if (!library) return [splitTask(targetsOf(operands, output), output)];
  const [other] = (["splitting", "minify", "analyze"] as const).filter((name) => settings[name]);
  if (other !== undefined)
    throw new UsageError(`--library writes readable modules, and takes no --${other}`);
  return [libraryTask(operands, output)];
};
