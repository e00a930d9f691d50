import { dirname, resolve } from "node:path";
import { displayPath, realPath } from "../../../project/files/paths.js";
import { repositoryAround } from "../../../toolchain/lint/files.js";

/** The top of the repository that is being linted: around the current folder, or else around a file. */
export const repositoryRoot = (fileName: string = "-"): string =>
  realPath(
    repositoryAround(process.cwd()) ??
      repositoryAround(dirname(resolve(fileName))) ??
      (process.env.GITHUB_WORKSPACE || process.cwd()),
  );

/** GitHub looks for a file from the top, and shows nothing for a symbolic link. Absolute if it is outside. */
export const pathInRepository = (fileName: string, root: string): string =>
  displayPath(realPath(resolve(fileName)), root);
