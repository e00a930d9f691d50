import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { sourceFiles } from "./sources.js";

/** The JavaScript that `translate` makes of each file of the compiler, by its path in a build. */
export const translateCompiler = (translate) =>
  new Map(
    sourceFiles(["compiler"]).map((path) => [
      path.replace(/\.ts$/, ".js"),
      translate(readFileSync(path, "utf8"), path),
    ]),
  );

/** The compiler's sources, as compiled by the build of it in `folder`. */
export const selfCompile = async (folder, extension = "js") => {
  const { compile } = await import(pathToFileURL(resolve(folder, `compiler/index.${extension}`)));
  return translateCompiler((source, fileName) => compile(source, { fileName }).code);
};

export const writeFiles = (folder, files) => {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
};
