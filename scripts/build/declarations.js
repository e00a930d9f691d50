import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import typescript from "typescript";
import { writeFiles } from "./self-compile.js";

/** Writes the declarations of what the package exports, and of the types that those mention. */
export const writeDeclarations = () => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const wanted = new Set(
    Object.values(exports)
      .map(({ types }) => types)
      .filter((path) => path?.startsWith("./dist/"))
      .map((path) => relative("dist", path).replace(/\.d\.ts$/, ".ts")),
  );
  const { config } = typescript.readConfigFile("tsconfig.json", typescript.sys.readFile);
  const { options } = typescript.parseJsonConfigFileContent(config, typescript.sys, ".");
  // `npm run typecheck` does the checking.
  const settings = { ...options, noCheck: true, emitDeclarationOnly: true };
  const program = typescript.createProgram([...wanted], settings);

  const files = new Map();
  for (const path of wanted) {
    program.emit(program.getSourceFile(path), (_, text) => {
      files.set(path.replace(/\.ts$/, ".d.ts"), text);
      for (const { fileName } of typescript.preProcessFile(text).importedFiles) {
        if (fileName.startsWith("."))
          wanted.add(join(dirname(path), fileName.replace(/js$/, "ts")));
      }
    });
  }
  const missing = [...wanted].find((path) => !files.has(path.replace(/\.ts$/, ".d.ts")));
  if (missing !== undefined) throw new Error(`TypeScript made no declarations for ${missing}`);
  writeFiles("dist", files);
};
