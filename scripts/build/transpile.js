import { chmodSync } from "node:fs";
import { build } from "./notices.js";
import { sourceFiles } from "./sources.js";

/** Erases the types of each source file into dist/, one file for one. Gives the exports of each. */
export const transpile = async () => {
  const { metafile } = await build({
    entryPoints: sourceFiles(),
    outdir: "dist",
    outbase: ".",
    format: "esm",
    target: "node20.19",
    logLevel: "error",
  });
  chmodSync("dist/cli/goccia.js", 0o755);
  return new Map(Object.values(metafile.outputs).map((file) => [file.entryPoint, file.exports]));
};
