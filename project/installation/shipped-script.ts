// The build packs what has to start quickly into single scripts, and keeps V8's code cache of each.

import { isAscii } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { distributionFolder } from "./paths.js";

/** The file holds the script that the cache was made of, and then the cache. */
export const codeCachePath = (name: string): string =>
  join(distributionFolder, "code-cache", `${process.versions.v8}-${process.arch}`, `${name}.bin`);

/**
 * V8 refuses a cache of another version or of other flags, and then compiles as usual. But of the
 * script it checks only the length. Comparing the bytes takes less time than loading `node:crypto`.
 */
const codeCacheOf = (name: string, script: Buffer): Buffer | undefined => {
  const path = codeCachePath(name);
  if (!existsSync(path)) return undefined;
  const stored = readFileSync(path);
  return script.equals(stored.subarray(0, script.length))
    ? stored.subarray(script.length)
    : undefined;
};

/** `name` is the path below `dist`, without `.js`. */
export const compileShipped = (name: string): Script => {
  const bytes = readFileSync(join(distributionFolder, `${name}.js`));
  // Decoding is a millisecond of each start, and most scripts need none.
  return new Script(bytes.toString(isAscii(bytes) ? "latin1" : "utf8"), {
    filename: `goccia:${name}`,
    cachedData: codeCacheOf(name, bytes),
  });
};

/** Runs one of `dist/packed` in this context, and gives its exports. */
export const runPacked = <Exports>(name: string, require: NodeJS.Require): Exports =>
  compileShipped(`packed/${name}`).runInThisContext()(require, distributionFolder);
