import { dirname, join, normalize } from "node:path";
import typescript from "typescript";
import { entries } from "./manifest.js";
import { writeFiles } from "./self-compile.js";

/** Writes and gives the declarations of what the package exports, and of the types that those mention. */
export const writeDeclarations = () => {
  const wanted = new Set(entries.map(({ source }) => normalize(source)));
  const { config } = typescript.readConfigFile("tsconfig.json", typescript.sys.readFile);
  const { options } = typescript.parseJsonConfigFileContent(config, typescript.sys, ".");
  // `npm run typecheck` does the checking.
  const settings = { ...options, noCheck: true, emitDeclarationOnly: true };
  const program = typescript.createProgram([...wanted], settings);

  const files = new Map();
  for (const path of wanted) {
    // Given no file, TypeScript would emit all of them.
    const sourceFile = program.getSourceFile(path);
    if (sourceFile === undefined)
      throw new Error(`A declaration names ${path}, which is no source`);
    program.emit(sourceFile, (_, text) => {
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
  return files;
};
