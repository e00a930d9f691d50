import { basename, dirname, join } from "node:path";
import { ancestorsOf, isWithin, statusOf } from "../files/paths.js";

/** In order of preference. */
export const configNames: readonly string[] = ["goccia.toml", "goccia.json5", "goccia.json"];

/** On Windows and macOS `goccia.JSON` is found anyway, so it is everywhere. */
const spellings = configNames.flatMap((name) => [
  name,
  name.replace(/\..*/, (extension) => extension.toUpperCase()),
]);

export const configIn = (folder: string): string | undefined =>
  spellings.map((name) => join(folder, name)).find((path) => statusOf(path)?.isFile());

export const nearestConfig = (folder: string): string | undefined => {
  for (const ancestor of ancestorsOf(folder)) {
    const found = configIn(ancestor);
    if (found !== undefined) return found;
  }
  return undefined;
};

/** Each path at which a new file would take the place of `nearest` as the config of `folder`. */
export const rivalConfigs = (folder: string, nearest: string | undefined): string[] =>
  ancestorsOf(folder)
    .filter((ancestor) => nearest === undefined || isWithin(dirname(nearest), ancestor))
    .flatMap((ancestor) => spellings.map((name) => join(ancestor, name)));

export const isConfigAbove = (path: string, file: string): boolean =>
  spellings.includes(basename(path)) && isWithin(dirname(path), file);
