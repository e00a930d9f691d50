// Open files, and the functions that take their numbers.

import { isView } from "../../../engine/primordials.js";
import { bytesOf } from "../../support/bytes.js";
import { isObject } from "../../support/operations.js";
import { currentProcess } from "../built-in.js";
import { toBytes } from "../bytes.js";
import { invalidType, invalidValue, requireInteger } from "../errors.js";
import { toPath } from "./arguments.js";
import { constants } from "./constants.js";
import { fileError, type Call } from "./errors.js";
import { File, Folder } from "./nodes.js";
import { Stats } from "./stats.js";
import { create, existing, locate } from "./tree.js";

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = constants;
const mostOpenFiles = 1024;
const nothing = new Uint8Array(0);

export interface OpenFile {
  readonly node: File | Folder;
  readonly flags: number;
  position: number;
}

/** Standard input is empty. */
const openFiles = new Map<number, OpenFile>([
  [0, { node: new File(null, 0), flags: O_RDONLY, position: 0 }],
]);

export const flagsOf = (given: unknown): number => {
  if (typeof given === "number") return given;
  if (typeof given !== "string" || !/^(?:s?r|rs|[sx]?a|a[sx]|x?w|wx)\+?$/.test(given)) {
    throw invalidValue("flags", given);
  }
  const has = (letter: string, flag: number): number => (given.includes(letter) ? flag : 0);
  const access = has("+", O_RDWR) || (given.includes("r") ? O_RDONLY : O_WRONLY);
  return access | has("w", O_CREAT | O_TRUNC) | has("a", O_CREAT | O_APPEND) | has("x", O_EXCL);
};

export const truncates = (flags: number): boolean => (flags & O_TRUNC) !== 0;

/** It leaves the truncating to its caller. */
export const openPath = (given: unknown, flags: number, mode?: unknown) => {
  const path = toPath(given);
  const call = { syscall: "open", path };
  const place = locate(path, call);
  const creates = (flags & O_CREAT) !== 0;
  if (creates && place.wantsFolder) throw fileError("EISDIR", call);
  if (creates && (flags & O_EXCL) !== 0 && place.node !== null) throw fileError("EEXIST", call);
  const isNew = creates && place.node === null;
  const node = isNew ? create(place, new File(null), call) : existing(place, call);
  if (node instanceof Folder && (flags & (O_WRONLY | O_RDWR)) !== 0)
    throw fileError("EISDIR", call);
  if (isNew && typeof mode === "number") node.permissions = mode & 0o755;
  const file: OpenFile = { node, flags, position: 0 };
  return { file, created: isNew ? { ...place, node } : null };
};

export const openFileOf = (descriptor: unknown, call: Call): OpenFile => {
  const file = openFiles.get(requireInteger("fd", descriptor));
  if (file === undefined) throw fileError("EBADF", call);
  return file;
};

export const readable = ({ node, flags }: OpenFile, call: Call): File => {
  if ((flags & O_WRONLY) !== 0) throw fileError("EBADF", call);
  if (node instanceof Folder) throw fileError("EISDIR", call);
  return node;
};

export const writable = ({ node, flags }: OpenFile, call: Call): File => {
  if ((flags & (O_WRONLY | O_RDWR)) === 0) throw fileError("EBADF", call);
  return node as File;
};

export const writeTo = (file: OpenFile, bytes: Uint8Array, position: number | null): void => {
  const call = { syscall: "write" };
  const node = writable(file, call);
  const start = (file.flags & O_APPEND) === 0 ? (position ?? file.position) : node.size;
  if (bytes.length > 0) node.write(bytes, start, call);
  if (position === null) file.position = start + bytes.length;
};

export const resize = (file: File, size: unknown, call: Call): void =>
  file.write(nothing, 0, call, Math.max(requireInteger("len", size, -(2 ** 53)), 0));

/** Reads the arguments `offset, length, position`, or an object of them. */
const rangeIn = (view: unknown, values: unknown[]): [Uint8Array, number | null] => {
  if (!isView(view))
    throw invalidType("buffer", "an instance of Buffer, TypedArray, or DataView", view);
  const bytes = bytesOf(view)!;
  const [first] = values;
  const [offset, length, position] = isObject(first)
    ? [first.offset, first.length, first.position]
    : values;
  const start = requireInteger("offset", offset ?? 0, 0, bytes.length);
  const room = bytes.length - start;
  const range = bytes.subarray(start, start + requireInteger("length", length ?? room, 0, room));
  return [range, positionOf(position)];
};

const positionOf = (given: unknown): number | null =>
  given === undefined || given === null || Number(given) === -1
    ? null
    : requireInteger("position", Number(given));

const flush = (descriptor: unknown): void => void openFileOf(descriptor, { syscall: "fsync" });

export const descriptorOperations = {
  open(path: unknown, given: unknown = "r", mode?: unknown): number {
    if (openFiles.size >= mostOpenFiles)
      throw fileError("EMFILE", { syscall: "open", path: toPath(path) });
    const { file } = openPath(path, flagsOf(given ?? "r"), mode);
    if (truncates(file.flags) && file.node instanceof File)
      resize(file.node, 0, { syscall: "open" });
    let descriptor = 3;
    while (openFiles.has(descriptor)) descriptor++;
    openFiles.set(descriptor, file);
    return descriptor;
  },

  close(descriptor: number): void {
    openFileOf(descriptor, { syscall: "close" });
    openFiles.delete(descriptor);
  },

  read(descriptor: unknown, buffer: unknown, ...rest: unknown[]): number {
    const call = { syscall: "read" };
    const [target, position] = rangeIn(buffer, rest);
    const file = openFileOf(descriptor, call);
    const count = readable(file, call).read(target, position ?? file.position, call);
    if (position === null) file.position += count;
    return count;
  },

  write(descriptor: unknown, data: unknown, ...rest: unknown[]): number {
    const [bytes, position] =
      typeof data === "string"
        ? [toBytes(data, rest[1]), positionOf(rest[0])]
        : rangeIn(data, rest);
    if (descriptor === 1) currentProcess().stdout.write(bytes);
    else if (descriptor === 2) currentProcess().stderr.write(bytes);
    else writeTo(openFileOf(descriptor, { syscall: "write" }), bytes, position);
    return bytes.length;
  },

  fstat: (descriptor: unknown): Stats =>
    new Stats(openFileOf(descriptor, { syscall: "fstat" }).node),

  ftruncate(descriptor: unknown, size: unknown = 0): void {
    const call = { syscall: "ftruncate" };
    resize(writable(openFileOf(descriptor, call), call), size, call);
  },

  fsync: flush,
  fdatasync: flush,
};
