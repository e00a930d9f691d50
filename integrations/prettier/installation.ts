// A project's own Prettier, or else the copy that comes with Goccia.

import { createRequire } from "node:module";
import { join } from "node:path";
import { ancestorsOf, statusOf } from "../../project/files/paths.js";
import { distributionFolder } from "../../project/installation/paths.js";
import { createPlugin } from "./plugin.js";

const require = createRequire(import.meta.url);

/** Releases before 3 have no such file. */
export const findPrettier = (...starts: string[]): string =>
  starts
    .flatMap((start) => ancestorsOf(start))
    .map((folder) => join(folder, "node_modules", "prettier"))
    .find((folder) => statusOf(join(folder, "plugins", "estree.mjs"))?.isFile()) ??
  join(distributionFolder, "prettier");

export const pluginFor = (folder: string): ReturnType<typeof createPlugin> =>
  createPlugin({
    builders: require(join(folder, "doc.mjs")).builders,
    printer: require(join(folder, "plugins", "estree.mjs")).printers.estree,
    parsersOf: async (name) => require(join(folder, "plugins", `${name}.mjs`)).parsers,
  });
