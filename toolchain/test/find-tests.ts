import { isatty } from "node:tty";
import { isSourceFile } from "../../project/files/extensions.js";
import { standardInput } from "../../project/entry.js";
import { findSourceFiles } from "../../project/files/find-files.js";
import type { Settings } from "../../project/options/settings.js";

const isNamedLikeTest = (path: string): boolean => /\.(?:test|spec)\.\w+$/.test(path);
const looksLikeTest = (path: string): boolean =>
  /^(?:tests?|spec)[/\\]/.test(path) || isNamedLikeTest(path);

/** The files to run, and the folders in which a new one would count too. */
export const findTests = (
  operands: readonly string[],
  { watch, preset }: Settings,
): { paths: string[]; folders: string[] } => {
  const folders = operands.length > 0 ? [...operands] : ["."];
  const noteFolder = (path: string, isFolder: boolean): boolean => {
    if (isFolder) folders.push(path);
    return isFolder || isSourceFile(path);
  };
  const found = findSourceFiles([...folders], () => noteFolder);
  if (preset === "vitest")
    return {
      paths: found.filter((path) => isNamedLikeTest(path) || operands.includes(path)),
      folders,
    };
  if (operands.length > 0) return { paths: found, folders };
  const paths = found.filter(looksLikeTest);
  return {
    paths: paths.length === 0 && !watch && !isatty(0) ? [standardInput] : paths,
    folders,
  };
};
