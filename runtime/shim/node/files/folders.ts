// The functions that make, list, move and remove entries.

import { random } from "../../crypto/random.js";
import { paths } from "../built-in.js";
import { fromBytes, toBytes } from "../bytes.js";
import { withCode } from "../errors.js";
import { toOptions, toPath } from "./arguments.js";
import { contentOperations } from "./contents.js";
import { fileError, type Call } from "./errors.js";
import { File, Folder } from "./nodes.js";
import { Dirent } from "./stats.js";
import { allWithin, create, existing, folderAt, locate, move, remove, type Place } from "./tree.js";

const nameLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

const refusal = (code: string, message: string): Error => withCode(new Error(message), code);

const isWithin = (inner: Place, outer: Place): boolean =>
  outer.parent === null || inner.path.startsWith(`${outer.path}/`);

/** With `recursive`, it gives the first folder that it made. */
const mkdir = (given: unknown, options?: unknown): string | undefined => {
  const { recursive = false } = typeof options === "object" ? toOptions(options) : {};
  const call = { syscall: "mkdir", path: toPath(given) };
  let first: string | undefined;
  const make = (place: Place): Folder => {
    first ??= place.path;
    return create(place, new Folder(null), call);
  };
  const place = locate(call.path, call, recursive ? make : undefined);
  if (place.node === null) make(place);
  else if (!recursive || place.node instanceof File) throw fileError("EEXIST", call);
  return recursive ? first : undefined;
};

const readdir = (given: unknown, options?: unknown): unknown[] => {
  const { recursive, withFileTypes, encoding } = toOptions(options);
  const call = { syscall: "scandir", path: toPath(given) };
  const top = folderAt(call.path, call);
  const found = allWithin(top, (folder) => (recursive || folder === top ? folder.list(call) : []));
  return found.slice(1).map(([path, node]) => {
    if (!withFileTypes)
      return encoding ? fromBytes(toBytes(path.slice(1)), encoding) : path.slice(1);
    const slash = path.lastIndexOf("/");
    const parent = slash === 0 ? call.path : paths().join(call.path, path.slice(0, slash));
    return new Dirent(node, path.slice(slash + 1), parent);
  });
};

const rm = (given: unknown, options?: unknown): void => {
  const { recursive, force } = toOptions(options);
  const call = { syscall: "lstat", path: toPath(given) };
  let place: Place;
  try {
    existing((place = locate(call.path, call)), call);
  } catch (error) {
    if (force && (error as { code?: string }).code === "ENOENT") return;
    throw error;
  }
  if (place.node instanceof Folder && !recursive) {
    throw refusal(
      "ERR_FS_EISDIR",
      `Path is a directory: rm returned EISDIR (is a directory) ${call.path}`,
    );
  }
  remove(place, { ...call, syscall: "rm" });
};

const rename = (source: unknown, destination: unknown): void => {
  const call = {
    syscall: "rename",
    path: toPath(source, "oldPath"),
    dest: toPath(destination, "newPath"),
  };
  const from = locate(call.path, call);
  const to = locate(call.dest, call);
  const node = existing(from, call);
  if (from.parent === null || to.parent === null) throw fileError("EBUSY", call);
  if (node instanceof File && to.wantsFolder) throw fileError("ENOTDIR", call);
  if (node === to.node) return;
  if (isWithin(to, from)) throw fileError("EINVAL", call);
  if (isWithin(from, to)) throw fileError("ENOTEMPTY", call);
  if (to.node instanceof File && node instanceof Folder) throw fileError("ENOTDIR", call);
  if (to.node instanceof Folder) {
    if (node instanceof File) throw fileError("EISDIR", call);
    if (to.node.list(call).length > 0) throw fileError("ENOTEMPTY", call);
  }
  move(from, to, call);
};

const cp = (source: unknown, destination: unknown, options?: unknown): void => {
  const { recursive, force = true, errorOnExist, filter } = toOptions(options);
  const [path, dest] = [toPath(source, "src"), toPath(destination, "dest")];
  if (filter !== undefined && !filter(path, dest)) return;
  const call: Call = { syscall: "lstat", path };
  const from = locate(path, call);
  const node = existing(from, call);
  if (node instanceof Folder && !recursive) {
    throw refusal("ERR_FS_EISDIR", `Recursive option is required to copy a directory: ${path}`);
  }
  if (`${paths().resolve(dest)}/`.startsWith(from.parent === null ? "/" : `${from.path}/`)) {
    throw refusal("ERR_FS_CP_EINVAL", `Cannot copy ${path} to itself or a subdirectory of itself`);
  }
  mkdir(node instanceof Folder ? dest : paths().dirname(dest), { recursive: true });
  if (node instanceof Folder) {
    for (const [name] of node.list(call))
      cp(paths().join(path, name), paths().join(dest, name), options);
  } else if (force || locate(dest, call).node === null) contentOperations.copyFile(path, dest);
  else if (errorOnExist) throw refusal("ERR_FS_CP_EEXIST", `${dest} already exists`);
};

export const folderOperations = {
  mkdir,
  readdir,
  rm,
  rename,
  cp,

  mkdtemp(prefix: unknown): string {
    const letters = Array.from(
      random().fill(new Uint8Array(6)),
      (byte) => nameLetters[byte % nameLetters.length],
    );
    const path = toPath(prefix, "prefix") + letters.join("");
    mkdir(path);
    return path;
  },

  rmdir(given: unknown, options?: unknown): void {
    const call = { syscall: "rmdir", path: toPath(given) };
    const isEmpty = folderAt(call.path, call).list(call).length === 0;
    if (!isEmpty && !toOptions(options).recursive) throw fileError("ENOTEMPTY", call);
    remove(locate(call.path, call), call);
  },

  unlink(given: unknown): void {
    const call = { syscall: "unlink", path: toPath(given) };
    const place = locate(call.path, call);
    if (existing(place, call) instanceof Folder) throw fileError("EISDIR", call);
    remove(place, call);
  },
};
