// Why an import of a file cannot be had, and what to do about it.

import { readdirSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, parse, relative } from "node:path";
import { nearestName } from "../../compiler/diagnostics/nearest.js";
import type { ModuleFailure } from "../../compiler/modules/host.js";
import { statusOf, withForwardSlashes } from "../files/paths.js";

export const failure = (
  reason: ModuleFailure["reason"],
  message: string,
  suggestion: string | null = null,
): ModuleFailure => ({ kind: "failure", reason, message, suggestion });

export const refused = (specifier: string, cause: string, suggestion?: string): ModuleFailure =>
  failure("refused", `Cannot import '${specifier}': ${cause}`, suggestion);

/** The flag that lets imports read a folder, as it would be typed. */
export const allowReadFlag = (folder: string): string => {
  const path = withForwardSlashes(relative(process.cwd(), folder)) || ".";
  return `--allow-read=${/^[\w./@:+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`}`;
};

/** The same whether or not the file exists, so that a program cannot probe the disk. */
export const outsideReadableFolders = (specifier: string, path: string): ModuleFailure =>
  refused(
    specifier,
    "it is outside the readable folders",
    `Allow its folder with ${allowReadFlag(dirname(path))}`,
  );

const namesIn = (folder: string): string[] => {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
};

const adviceForPath = (specifier: string, path: string): string => {
  if (statusOf(path)?.isDirectory()) return "It is a folder with no index file: name a file in it";
  const written = basename(path);
  const names = namesIn(dirname(path));
  const stem = nearestName(
    parse(written).name,
    names.map((name) => parse(name).name),
  );
  const nearest = names.find((name) => parse(name).name === stem);
  return nearest !== undefined && nearest !== written && specifier.endsWith(written)
    ? `Did you mean '${specifier.slice(0, -written.length)}${nearest}'?`
    : "Check the path: it starts from the file that holds the import";
};

export const fileNotFound = (specifier: string, path: string): ModuleFailure =>
  failure("not-found", `Cannot find module '${specifier}'`, adviceForPath(specifier, path));

export const notMapped = (specifier: string): ModuleFailure =>
  failure(
    "not-found",
    `Cannot find module '${specifier}'`,
    specifier.startsWith("node:") || isBuiltin(specifier)
      ? "Node's modules are off: to run, --node-apis offers some of them over virtual files, and to lint or build, --platform=node all"
      : `Install it if it is a package. Write './${specifier}' for a file, or map the name with --alias or "imports" in goccia.json`,
  );
