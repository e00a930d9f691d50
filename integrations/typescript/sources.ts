import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { realPath, statusOf } from "../../project/files/paths.js";
import { findFilesToLint } from "../../toolchain/lint/files.js";

const declarationsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => /\.d\.m?ts$/.test(name))
    .map((name) => join(folder, name));

/** The files that the linter takes, and the declaration files beside them or in `types/`. */
export const findFilesToCheck = (operand: string): string[] => {
  const sources = findFilesToLint([operand]).map(realPath);
  const folders = new Set([
    ...sources.map((path) => dirname(path)),
    realPath(join(operand, "types")),
  ]);
  const present = [...folders].filter((folder) => statusOf(folder)?.isDirectory());
  return [...new Set([...sources, ...present.flatMap(declarationsIn)])];
};
