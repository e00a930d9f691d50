// Finds the package's dist/, also when this code was copied into a host's bundle.

import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** Bundlers try to follow a `createRequire` that is imported. */
export const requireFrom = (path: string): NodeJS.Require =>
  process.getBuiltinModule("node:module").createRequire(path);

const ownPath = (): string | undefined => {
  try {
    return fileURLToPath(import.meta.url);
  } catch {
    // A CommonJS bundle has no `import.meta`.
    return typeof __filename === "string" ? __filename : undefined;
  }
};

const isDistribution = (folder: string): boolean =>
  existsSync(join(folder, "project", "installation", "find-distribution.js"));

const installedFor = (importer: string): string | null => {
  try {
    return join(dirname(requireFrom(resolve(importer)).resolve("goccia/package.json")), "dist");
  } catch {
    return null;
  }
};

/** A real path, as Node's permission model needs: under `--preserve-symlinks` a module's own is not. */
export const findDistribution = (): string => {
  const own = ownPath();
  const around = own && join(own, "..", "..", "..");
  if (around && isDistribution(around)) return realpathSync(around);

  const importers = [own, process.argv[1], resolve("index.js")].filter(
    (path) => path !== undefined,
  );
  for (const folder of importers.map(installedFor)) {
    if (folder !== null && isDistribution(folder)) return realpathSync(folder);
  }
  const folders = [...new Set(importers.map((path) => `'${dirname(path)}'`))].join(" or ");
  throw new Error(
    `The package 'goccia' is not installed for ${folders}. A bundle cannot hold it, since its ` +
      "child processes run from its files. Deploy node_modules/goccia and its dependencies with the bundle",
  );
};
