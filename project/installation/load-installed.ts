import { join } from "node:path";
import { findDistribution, requireFrom } from "./find-distribution.js";

/** All of the package that a host's bundle holds. `path` is that of an entry below dist/. */
export const loadInstalled = (path: string): unknown => {
  const entry = join(findDistribution(), path);
  return requireFrom(entry)(entry);
};
