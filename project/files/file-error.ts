import { displayPath } from "./paths.js";

/** A file that cannot be read or written, with the cause in plain words. */
export class FileError extends Error {
  override readonly name = "FileError";
  /** "missing" when the path names no file at all. */
  readonly reason: "missing" | "unreadable" | "unwritable";
  readonly suggestion: string | null;

  constructor(reason: FileError["reason"], path: string, cause: string, suggestion?: string) {
    super(`Cannot ${reason === "unwritable" ? "write" : "read"} '${displayPath(path)}': ${cause}`);
    this.reason = reason;
    this.suggestion = suggestion ?? null;
  }
}

const causes: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of its path is a file, not a folder",
  EEXIST: "a part of its path is a file, not a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EBUSY: "another program is using it",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EROFS: "the file system is read-only",
  ERR_INVALID_ARG_VALUE: "it is not a valid path",
};

const missingCodes: readonly string[] = ["ENOENT", "EISDIR", "ENOTDIR"];

/** Runs a file operation, turning what Node throws into a FileError. */
export const attempt = <Result>(
  access: "read" | "write",
  path: string,
  operation: () => Result,
): Result => {
  try {
    return operation();
  } catch (error) {
    if (error instanceof FileError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    const whenRead = missingCodes.includes(code) ? "missing" : "unreadable";
    throw new FileError(access === "read" ? whenRead : "unwritable", path, causes[code] ?? message);
  }
};
