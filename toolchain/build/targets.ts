// Which entries a `goccia build` command has, and where each one goes.

import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import { isSourceFile } from "../../project/files/extensions.js";
import { displayPath, isWithin, realPath, statusOf } from "../../project/files/paths.js";
import { standardInput } from "../../project/entry.js";
import { findSourceFiles } from "../../project/files/find-files.js";
import { UsageError } from "../../project/usage-error.js";

export interface Target {
  /** A file, or `standardInput`. */
  readonly entryPath: string;
  /** Null for standard output. */
  readonly outputPath: string | null;
}

const isFolder = (path: string): boolean => statusOf(path)?.isDirectory() === true;

const isNewFolder = (path: string): boolean =>
  path.endsWith("/") ||
  path.endsWith(sep) ||
  (extname(path) === "" && statusOf(path) === undefined);

const commonFolder = (folders: readonly string[]): string =>
  folders.reduce((common, folder) => {
    while (!isWithin(common, folder) && dirname(common) !== common) common = dirname(common);
    return common;
  });

export const refuseSharedOutputs = (targets: readonly Target[]): void => {
  const entryByOutput = new Map<string | null, string>();
  for (const { entryPath, outputPath } of targets) {
    const other = entryByOutput.get(outputPath);
    if (other !== undefined) {
      throw new UsageError(
        `'${displayPath(other)}' and '${displayPath(entryPath)}' would both be written to '${displayPath(outputPath ?? "")}'`,
        "Build them one at a time, each with its own --output",
      );
    }
    entryByOutput.set(outputPath, entryPath);
  }
};

/** The source files that operands name, and the folder that holds all the operands. */
export const entriesIn = (
  operands: readonly string[],
  outputFolder: string,
): { entries: string[]; root: string } => {
  const isWanted = (path: string, namesFolder: boolean): boolean =>
    namesFolder ? realPath(path) !== realPath(outputFolder) : isSourceFile(path);
  const entries = findSourceFiles(operands, () => isWanted);
  if (entries.length === 0) {
    throw new UsageError(
      `There is no source file in ${operands.map((path) => `'${path}'`).join(", ")}`,
    );
  }
  const root = commonFolder(
    operands.map((path) => (isFolder(path) ? resolve(path) : dirname(resolve(path)))),
  );
  return { entries, root };
};

/** The output folder repeats the layout of the sources. */
const targetsInFolder = (operands: readonly string[], outputFolder: string): Target[] => {
  const { entries, root } = entriesIn(operands, outputFolder);
  const targets = entries.map((entryPath) => {
    const name = entryPath === standardInput ? "stdin" : basename(entryPath, extname(entryPath));
    const folder = relative(root, dirname(resolve(entryPath)));
    return { entryPath, outputPath: join(outputFolder, folder, `${name}.mjs`) };
  });
  refuseSharedOutputs(targets);
  return targets;
};

export const targetsOf = (operands: readonly string[], output: string | undefined): Target[] => {
  const entries = operands.length === 0 ? [standardInput] : operands;
  const hasSeveral = entries.length > 1 || isFolder(entries[0]);
  if (output === undefined) {
    if (!hasSeveral) return [{ entryPath: entries[0], outputPath: null }];
    throw new UsageError("Several entries need an output folder", "Add one: --output=dist");
  }
  const namesFolder = isFolder(output) || isNewFolder(output);
  if (!hasSeveral && !namesFolder) return [{ entryPath: entries[0], outputPath: output }];
  if (!namesFolder && /\.(?:m?js|gbc)$/i.test(output)) {
    throw new UsageError(
      `Several entries cannot be written to the one file '${displayPath(output)}'`,
      "Name one entry, or an output folder: --output=dist",
    );
  }
  return targetsInFolder(entries, output);
};
