import { isatty } from "node:tty";
import { isSourceFile } from "../../project/files/extensions.js";
import { standardInput } from "../../project/entry.js";
import { findSourceFiles } from "../../project/files/find-files.js";

const looksLikeTest = /^(?:tests?|spec)[/\\]|\.(?:test|spec)\.\w+$/;

/** The files to run, and the folders in which a new one would count too. */
export const findTests = (
  operands: readonly string[],
  mayReadInput: boolean,
): { paths: string[]; folders: string[] } => {
  const folders = operands.length > 0 ? [...operands] : ["."];
  const noteFolder = (path: string, isFolder: boolean): boolean => {
    if (isFolder) folders.push(path);
    return isFolder || isSourceFile(path);
  };
  const found = findSourceFiles([...folders], () => noteFolder);
  if (operands.length > 0) return { paths: found, folders };
  const paths = found.filter((path) => looksLikeTest.test(path));
  return {
    paths: paths.length === 0 && mayReadInput && !isatty(0) ? [standardInput] : paths,
    folders,
  };
};
