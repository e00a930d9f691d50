import { basename, dirname, join } from "node:path";
import { ancestorsOf, isWithin, statusOf } from "../../sandbox/files/paths.js";

/** In order of preference. */
export const configNames: readonly string[] = ["goccia.toml", "goccia.json5", "goccia.json"];

export const configIn = (folder: string): string | undefined =>
  configNames.map((name) => join(folder, name)).find((path) => statusOf(path)?.isFile());

export const nearestConfig = (folder: string): string | undefined => {
  for (const ancestor of ancestorsOf(folder)) {
    const found = configIn(ancestor);
    if (found !== undefined) return found;
  }
  return undefined;
};

export const isConfigAbove = (path: string, file: string): boolean =>
  configNames.includes(basename(path)) && isWithin(dirname(path), file);
