// https://nodejs.org/api/errors.html#common-system-errors, with Linux's numbers.

const causes = {
  EPERM: [1, "operation not permitted"],
  ENOENT: [2, "no such file or directory"],
  EIO: [5, "i/o error"],
  EBADF: [9, "bad file descriptor"],
  EACCES: [13, "permission denied"],
  EBUSY: [16, "resource busy or locked"],
  EEXIST: [17, "file already exists"],
  ENOTDIR: [20, "not a directory"],
  EISDIR: [21, "illegal operation on a directory"],
  EINVAL: [22, "invalid argument"],
  EMFILE: [24, "too many open files"],
  ENOSPC: [28, "no space left on device"],
  ENAMETOOLONG: [36, "name too long"],
  ENOTEMPTY: [39, "directory not empty"],
} as const;

export type Code = keyof typeof causes;

export const isCode = (code: unknown): code is Code => Object.hasOwn(causes, code as string);

/** The system call that an error will name. */
export interface Call {
  readonly syscall: string;
  readonly path?: string;
  readonly dest?: string;
}

export const fileError = (code: Code, call: Call): Error => {
  const { syscall, path, dest } = call;
  const [number, words] = causes[code];
  const names =
    (path === undefined ? "" : ` '${path}'`) + (dest === undefined ? "" : ` -> '${dest}'`);
  const error = new Error(`${code}: ${words}, ${syscall}${names}`);
  return Object.assign(error, { errno: -number, code }, call);
};
