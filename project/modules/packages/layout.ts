// Where packages lie. npm, pnpm and workspaces differ only in symbolic links.

import { basename, join } from "node:path";
import { ancestorsOf, realPath, statusOf } from "../../files/paths.js";

export interface PackageSpecifier {
  readonly name: string;
  /** Empty for the package itself. */
  readonly subpath: string;
}

export const parsePackageSpecifier = (specifier: string): PackageSpecifier | null => {
  const [, name, subpath = ""] =
    /^((?:@[^/\\%:]+\/)?[^@./\\%:#][^/\\%:]*)(?:\/(.*))?$/s.exec(specifier) ?? [];
  return name === undefined ? null : { name, subpath };
};

/** The folder of the package under node_modules that a file belongs to. */
export const installedRootOf = (path: string): string | null =>
  /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+(?=[/\\])/s.exec(path)?.[0] ?? null;

/** Where a package may be installed for the files of a folder, nearest first. */
export const placesFor = (name: string, folder: string): string[] =>
  ancestorsOf(folder)
    .filter((ancestor) => basename(ancestor) !== "node_modules")
    .map((ancestor) => join(ancestor, "node_modules", name));

/** The real path of the package that the files of a folder know by this name. */
export const findPackage = (name: string, folder: string): string | null => {
  const place = placesFor(name, folder).find((path) => statusOf(path)?.isDirectory());
  return place === undefined ? null : realPath(place);
};
