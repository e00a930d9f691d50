// The build packs what has to start quickly into single scripts, and keeps V8's code cache of each.

import { isAscii } from "node:buffer";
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

/** Decoding is a millisecond of each start, and most scripts need none. */
const readScript = (name: string): string => {
  const bytes = readFileSync(join(distributionFolder, `${name}.js`));
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
};

/** `name` is the path below `dist`, without `.js`. */
export const compileShipped = (name: string): Script =>
  new Script(readScript(name), {
    filename: `goccia:${name}`,
    cachedData: readCodeCache(name),
  });

/** Runs one of `dist/packed` in this context, and gives its exports. */
export const runPacked = <Exports>(name: string, require: NodeJS.Require): Exports =>
  compileShipped(`packed/${name}`).runInThisContext()(require, distributionFolder);
