// The build packs what has to start quickly into single scripts, and keeps V8's code cache of each.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { distributionFolder } from "./paths.js";

/** A cache is good for one version of V8. With another, the script is compiled as usual. */
export const codeCachePath = (name: string): string =>
  join(distributionFolder, "code-cache", `${process.versions.v8}-${process.arch}`, `${name}.bin`);

/** Where the header of a code cache has a hash of V8's flags: see its `SerializedCodeData`. */
const flagsHash = { start: 12, end: 16 };
let ownHeader: Buffer | null = null;

/** V8 refuses a cache made under other flags, but a child's sizes of stack and heap change no bytecode. */
const readCodeCache = (name: string): Buffer | undefined => {
  const path = codeCachePath(name);
  if (!existsSync(path)) return undefined;
  const cache = readFileSync(path);
  ownHeader ??= new Script("").createCachedData();
  ownHeader.copy(cache, flagsHash.start, flagsHash.start, flagsHash.end);
  return cache;
};

/** `name` is the path below `dist`, without `.js`. */
export const compileShipped = (name: string): Script =>
  new Script(readFileSync(join(distributionFolder, `${name}.js`), "utf8"), {
    filename: `goccia:${name}`,
    cachedData: readCodeCache(name),
  });

/** Runs one of `dist/packed` in this context. */
export const runPacked = (name: "child" | "run", require: NodeJS.Require): void =>
  compileShipped(`packed/${name}`).runInThisContext()(require, distributionFolder);
