import { readFileSync } from "node:fs";

export const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** The `exports` that are code, each with its conditions and the source file that it is built from. */
export const entries = Object.entries(manifest.exports)
  .filter(([, conditions]) => conditions.default !== undefined)
  .map(([subpath, conditions]) => ({
    subpath,
    conditions,
    source: conditions.default.replace(/^\.\/dist\/(.*)\.js$/, "$1.ts"),
  }));
