// Where a project's own TypeScript and its settings are.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ancestorsOf, realPath, statusOf } from "../../project/files/paths.js";
import { shippedTypeScript, type TypeScript } from "./shipped.js";

export interface Installation {
  readonly folder: string;
  readonly version: string;
  readonly isLibrary: boolean;
  /** Whether it has all the syntax and the libraries that the projection and the globals use. */
  readonly isRecent: boolean;
}

export const findTypeScript = (start: string): Installation | null => {
  const manifest = ancestorsOf(start)
    .map((folder) => join(folder, "node_modules", "typescript", "package.json"))
    .find((path) => statusOf(path)?.isFile());
  if (manifest === undefined) return null;
  const [, version = "0.0"] = /"version":\s*"(.*?)"/.exec(readFileSync(manifest, "utf8")) ?? [];
  const [major, minor] = version.split(".").map(Number);
  const isRecent = major > 5 || (major === 5 && minor >= 4);
  return { folder: realPath(join(manifest, "..")), version, isLibrary: major < 7, isRecent };
};

export const requireLibrary = ({ folder }: Installation): TypeScript =>
  createRequire(import.meta.url)(folder);

/** TypeScript 7 is no library, so there the copy that comes with Goccia stands in. */
export const libraryFor = (folder: string): TypeScript => {
  const found = findTypeScript(folder);
  return found?.isLibrary && found.isRecent ? requireLibrary(found) : shippedTypeScript();
};

export const nearestTsconfig = (folder: string): string | undefined =>
  ancestorsOf(folder)
    .map((ancestor) => join(ancestor, "tsconfig.json"))
    .find((path) => statusOf(path)?.isFile());
