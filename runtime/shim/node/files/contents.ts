// The functions that read, write or copy a whole file.

import { isObject } from "../../support/operations.js";
import { fromBytes, toBytes } from "../bytes.js";
import { toOptions, toPath } from "./arguments.js";
import { constants } from "./constants.js";
import {
  descriptorOperations,
  flagsOf,
  openFileOf,
  openPath,
  readable,
  resize,
  truncates,
  writable,
  writeTo,
} from "./descriptors.js";
import { fileError } from "./errors.js";
import { Folder } from "./nodes.js";
import { existing, locate, remove } from "./tree.js";

/** A number, or the number of a FileHandle. */
const descriptorIn = (target: unknown): number | null => {
  const descriptor = isObject(target) ? target.fd : target;
  return typeof descriptor === "number" ? descriptor : null;
};

/** A write that fails leaves the file as it was. */
const writeBytes = (target: unknown, bytes: Uint8Array, flags: number, mode?: number): void => {
  const descriptor = descriptorIn(target);
  if (descriptor !== null) return void descriptorOperations.write(descriptor, bytes);
  const call = { syscall: "write" };
  const { file, created } = openPath(target, flags, mode);
  try {
    if (truncates(flags)) writable(file, call).write(bytes, 0, call, bytes.length);
    else writeTo(file, bytes, null);
  } catch (error) {
    if (created !== null) remove(created, call);
    throw error;
  }
};

const writer =
  (defaultFlag: string) =>
  (target: unknown, data: unknown, options?: unknown): void => {
    const { encoding, flag = defaultFlag, mode } = toOptions(options);
    writeBytes(target, toBytes(data, encoding), flagsOf(flag), mode);
  };

export const contentOperations = {
  readFile(source: unknown, options?: unknown): string | Buffer {
    const { encoding, flag = "r" } = toOptions(options);
    const call = { syscall: "read" };
    const descriptor = source === "/dev/stdin" ? 0 : descriptorIn(source);
    const file =
      descriptor === null ? openPath(source, flagsOf(flag)).file : openFileOf(descriptor, call);
    const bytes = readable(file, call).readFrom(file.position, call);
    file.position += bytes.length;
    return fromBytes(bytes, encoding);
  },

  writeFile: writer("w"),
  appendFile: writer("a"),

  truncate(path: unknown, size: unknown = 0): void {
    const call = { syscall: "ftruncate" };
    resize(writable(openPath(path, constants.O_RDWR).file, call), size, call);
  },

  copyFile(source: unknown, destination: unknown, mode = 0): void {
    const call = {
      syscall: "copyfile",
      path: toPath(source, "src"),
      dest: toPath(destination, "dest"),
    };
    const original = existing(locate(call.path, call), call);
    const { node } = locate(call.dest, call);
    if (node !== null && (mode & constants.COPYFILE_EXCL) !== 0) throw fileError("EEXIST", call);
    if (original instanceof Folder || node instanceof Folder) throw fileError("EISDIR", call);
    if (node !== original) writeBytes(call.dest, original.readFrom(0, call), flagsOf("w"));
  },
};
