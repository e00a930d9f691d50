import { chmodSync } from "node:fs";
import { build } from "esbuild";
import { sourceFiles } from "./sources.js";

/** Erases the types of each source file into dist/, one file for one. */
export const transpile = async () => {
  await build({
    entryPoints: sourceFiles(),
    outdir: "dist",
    outbase: ".",
    format: "esm",
    target: "node20.19",
    logLevel: "error",
  });
  chmodSync("dist/cli/goccia.js", 0o755);
};
