// Why a package, or a part of one, cannot be had.

import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { nearestName } from "../../../compiler/diagnostics/nearest.js";
import type { ModuleFailure } from "../../../compiler/modules/host.js";
import { ancestorsOf, statusOf } from "../../files/paths.js";
import type { Readable } from "../../files/readable-folders.js";
import { allowReadFlag, failure } from "../failures.js";
import { exportedSubpaths } from "./fields.js";
import type { PackageSpecifier } from "./layout.js";
import type { Manifest } from "./manifests.js";

const notFound = (specifier: string, suggestion: string): ModuleFailure =>
  failure("not-found", `Cannot find module '${specifier}'`, suggestion);

/** A program sees only the message, which is that of a package that is not there. */
export const installedOutside = (specifier: string, root: string): ModuleFailure => {
  const folder = /^.*?[/\\]node_modules(?=[/\\])/s.exec(root)?.[0] ?? root;
  const advice = `It is installed outside the readable folders: pass ${allowReadFlag(folder)}`;
  return { ...notFound(specifier, advice), isInstalled: true };
};

/** If the nearest file of this name is out of reach, it may be what would have mapped the import. */
export const unreadConfig = (
  specifier: string,
  name: string,
  importer: string,
  readable: Readable,
): ModuleFailure | null => {
  const folder = ancestorsOf(dirname(importer)).find((path) => statusOf(join(path, name)));
  if (folder === undefined || readable.contains(join(folder, name))) return null;
  const advice = `The nearest ${name} is outside the readable folders: if it maps the name, pass ${allowReadFlag(folder)}`;
  return notFound(specifier, advice);
};

export const notInImports = (specifier: string): ModuleFailure =>
  notFound(specifier, `Map it under "imports" in the nearest package.json`);

export const notExported = (
  specifier: string,
  { name, subpath }: PackageSpecifier,
  manifest: Manifest,
): ModuleFailure => {
  const subpaths = exportedSubpaths(manifest).map((key) => key.slice(2));
  const nearest = nearestName(subpath, subpaths) ?? (subpath === "" ? subpaths[0] : undefined);
  return failure(
    "not-found",
    `Cannot import '${specifier}': the package '${name}' does not export ${subpath === "" ? "a main module" : `'./${subpath}'`}`,
    nearest === undefined || nearest === subpath
      ? `See "exports" in its package.json`
      : `Did you mean '${name}/${nearest}'?`,
  );
};

export const notInPackage = (
  specifier: string,
  { name, subpath }: PackageSpecifier,
  root: string,
): ModuleFailure => {
  const stems = readdirSync(root).map((file) => file.replace(/\.[cm]?js$/, ""));
  const nearest = nearestName(subpath, stems);
  return notFound(
    specifier,
    nearest && nearest !== subpath
      ? `Did you mean '${name}/${nearest}'?`
      : `The package '${name}' lacks that file: check the name, or build or install the package again`,
  );
};

export const neededByPackage = (
  specifier: string,
  name: string,
  isOfNode: boolean,
): ModuleFailure =>
  failure(
    "not-found",
    `Cannot find module '${specifier}', which the package '${name}' needs`,
    isOfNode
      ? "It is a module of Node that this program does not have. --preset=agent offers some; otherwise use a package that runs in browsers"
      : `Install it, with the other dependencies of '${name}'`,
  );
