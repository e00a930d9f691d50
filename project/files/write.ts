import {
  accessSync,
  chmodSync,
  constants,
  mkdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { attempt, FileError } from "./file-error.js";
import { realPath, statusOf } from "./paths.js";

export interface FileToWrite {
  readonly path: string;
  readonly content: string | Uint8Array;
  readonly executable?: boolean;
}

interface StagedFile {
  commit(): void;
  discard(): void;
}

/** Node's own recursive `mkdir` never returns where a parent exists but can have no child: /proc. */
export const createFolders = (folder: string): void => {
  if (statusOf(folder)) return;
  if (dirname(folder) !== folder) createFolders(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!statusOf(folder)?.isDirectory()) throw error;
  }
};

const stage = ({ path, content, executable }: FileToWrite): StagedFile => {
  const old = statusOf(path);
  if (old?.isDirectory()) throw new FileError("unwritable", path, "it is a folder, not a file");
  // A device or a pipe, such as /dev/stdout, must not be replaced.
  if (old && !old.isFile()) return { commit: () => writeFileSync(path, content), discard() {} };

  const target = realPath(path);
  // Renaming would replace even a read-only file.
  if (old) accessSync(target, constants.W_OK);
  createFolders(dirname(target));
  const temporary = join(
    dirname(target),
    `.goccia-${process.pid}-${Math.random().toString(36).slice(2)}`,
  );
  const discard = (): void => rmSync(temporary, { force: true });
  try {
    writeFileSync(temporary, content, { flag: "wx", mode: executable ? 0o777 : 0o666 });
    if (old) chmodSync(temporary, old.mode | (executable ? 0o111 : 0));
  } catch (error) {
    if (statusOf(temporary)) discard();
    throw error;
  }
  return { commit: () => renameSync(temporary, target), discard };
};

/** Creates folders as needed. No old file is touched until all the new ones are on the disk. */
export const writeFilesAtomically = (files: readonly FileToWrite[]): void => {
  const staged: StagedFile[] = [];
  try {
    for (const file of files) staged.push(attempt("write", file.path, () => stage(file)));
    files.forEach(({ path }, index) => attempt("write", path, staged[index].commit));
  } finally {
    for (const file of staged) file.discard();
  }
};

export const writeFileAtomically = (path: string, content: string | Uint8Array): void =>
  writeFilesAtomically([{ path, content }]);
