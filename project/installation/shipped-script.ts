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

/** Where a cache has the hash of V8's flags: see `SerializedCodeData` in V8's `code-serializer.h`. */
const flagHash = { start: 12, end: 16 };

/**
 * A child's flags are those that its caches were made under, but for the sizes of its heap and its
 * stack. These shape no bytecode, yet V8 would refuse a cache for them.
 */
const adoptFlags = (cache: Buffer): void =>
  void new Script("").createCachedData().copy(cache, flagHash.start, flagHash.start, flagHash.end);

/** `name` is the path below `dist`, without `.js`. Only a child knows all its flags. */
export const compileShipped = (name: string, place: "host" | "child" = "host"): Script => {
  const bytes = readFileSync(join(distributionFolder, `${name}.js`));
  const cachedData = codeCacheOf(name, bytes);
  if (place === "child" && cachedData !== undefined) adoptFlags(cachedData);
  // Decoding is a millisecond of each start, and most scripts need none.
  return new Script(bytes.toString(isAscii(bytes) ? "latin1" : "utf8"), {
    filename: `goccia:${name}`,
    cachedData,
  });
};

/** Runs one of `dist/packed` in this context, and gives its exports. */
export const runPacked = <Exports>(name: string, require: NodeJS.Require): Exports =>
  compileShipped(`packed/${name}`, name === "child" ? "child" : "host").runInThisContext()(
    require,
    distributionFolder,
  );
