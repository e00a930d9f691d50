// The options `files` and `mounts`, beyond their types.

import { posix } from "node:path";
import { statusOf } from "../../../project/files/paths.js";
import type { RunOptions } from "./options.js";

const refuse = (option: string, path: string, problem: string): never => {
  throw new TypeError(`The option '${option}' has '${path}', ${problem}`);
};

export const checkSystem = ({ files = {}, mounts = {} }: RunOptions): void => {
  for (const [option, paths] of Object.entries({ files, mounts })) {
    for (const path of Object.keys(paths)) {
      if (!path.startsWith("/"))
        refuse(option, path, `which is not absolute: write '${posix.resolve("/", path)}'`);
      if (path.includes("\0")) refuse(option, path, "which holds a null byte");
    }
  }
  for (const [path, folder] of Object.entries(mounts)) {
    if (!statusOf(folder)?.isDirectory()) refuse("mounts", path, `but '${folder}' is not a folder`);
  }
  const filePaths = new Set(
    Object.keys(files)
      .filter((path) => !path.endsWith("/"))
      .map((path) => posix.resolve(path)),
  );
  const folders = [...Object.keys(mounts), "/tmp"].map((path) => `${path}/`);
  for (const path of [...Object.keys(files), ...folders]) {
    let above = path.endsWith("/") ? posix.resolve(path) : posix.dirname(posix.resolve(path));
    while (above !== "/" && !filePaths.has(above)) above = posix.dirname(above);
    if (filePaths.has(above)) refuse("files", above, `which has to be a folder for '${path}'`);
  }
};
