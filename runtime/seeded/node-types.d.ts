// The realm's modules have the types of those that they stand for.

export type * as Fs from "node:fs";
export type { PlatformPath } from "node:path";
