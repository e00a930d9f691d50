// A discovered config may have come with someone else's folder, so it gets no powers of its own.

import { dirname } from "node:path";
import { displayPath, isWithin, realPath } from "../files/paths.js";
import type { ReadableFolders } from "../files/readable-folders.js";
import type { Flag } from "../options/flag.js";
import type { Layer } from "../options/settings.js";
import { UsageError } from "../usage-error.js";
import type { ConfigFile } from "./config-file.js";
import { isConfigAbove } from "./discover.js";

export interface Distrust {
  readonly readable: ReadableFolders;
  /** What the user has asked for is no grant by the config. */
  readonly commandLine: Layer;
}

const outside = (path: string): string => `'${displayPath(path)}' is outside the readable folders`;
const howToRead = "Allow its folder with --allow-read, or trust this file with --config";

/** The file itself may be a symbolic link, and an error would show lines of its target. */
export const checkDiscoveredPath = (path: string, { readable }: Distrust): void => {
  if (isWithin(dirname(path), realPath(path)) || readable.contains(path)) return;
  throw new UsageError(`The target of the link ${outside(path)}`, howToRead);
};

export const checkBase = ({ document }: ConfigFile, base: string, distrust: Distrust): void => {
  if (distrust.readable.contains(base)) return;
  // Discovery itself would have read that one, had this one not been nearer.
  if (isConfigAbove(base, document.path)) return checkDiscoveredPath(base, distrust);
  throw document.errorAt(["extends"], outside(base), howToRead);
};

export const checkPowers = ({ document, layer }: ConfigFile, distrust: Distrust): void => {
  const isOverruled = (flag: Flag): boolean =>
    distrust.commandLine.some((use) => use.flag.name === flag.name);

  for (const { flag, value } of layer) {
    const { name, power } = flag;
    if (power === undefined || value === undefined || value === false) continue;
    if (power === "reads") {
      if (typeof value !== "string" || distrust.readable.contains(value)) continue;
      throw document.errorAt([name], outside(value), howToRead);
    }
    if (isOverruled(flag)) continue;
    throw document.errorAt(
      [name],
      `A discovered config cannot ${power === "writes" ? "have files written with" : "grant"} '${name}'`,
      `Pass --${name} on the command line, or trust this file with --config=${displayPath(document.path)}`,
    );
  }
};
