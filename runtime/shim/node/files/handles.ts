// https://nodejs.org/api/fs.html#class-filehandle and #class-fsdir

import { environment } from "../../environment.js";
import { isView } from "../../../engine/primordials.js";
import { buffers } from "../built-in.js";
import { withPromise } from "../callbacks.js";
import type { part as readline } from "../node-readline.part.js";
import { toPath } from "./arguments.js";
import { contentOperations } from "./contents.js";
import { descriptorOperations } from "./descriptors.js";
import { folderOperations } from "./folders.js";
import type { Dirent } from "./stats.js";
import { createReadStream, createWriteStream } from "./streams.js";

const { open, close, read, write, fstat, ftruncate, fsync } = descriptorOperations;
const asyncDispose: typeof Symbol.asyncDispose = Symbol.asyncDispose;

/** Without a buffer, or with options in its place, `read` makes one. */
export const readArguments = (values: unknown[]): [unknown, ...unknown[]] => {
  if (isView(values[0])) return values as [unknown];
  const options = (values[0] ?? {}) as { buffer?: unknown };
  return [options.buffer ?? buffers().alloc(16_384), options];
};

export const openHandle = (...values: Parameters<typeof open>): object => {
  const fd = open(...values);
  let isClosed = false;
  const closeOnce = (): void => {
    if (!isClosed) close(fd);
    isClosed = true;
  };
  /** After `close`, its number may be another file's. */
  const method = <Values extends unknown[]>(
    work: (descriptor: number, ...rest: Values) => unknown,
  ) => withPromise((...rest: Values) => work(isClosed ? 2 ** 31 - 1 : fd, ...rest));
  const stream =
    <Stream extends NodeJS.EventEmitter>(create: (path: null, options: object) => Stream) =>
    (options?: { autoClose?: boolean }): Stream => {
      const made = create(null, { ...options, fd, autoClose: false });
      return options?.autoClose === false ? made : made.on("close", closeOnce);
    };
  return {
    fd,
    read: method((descriptor, ...rest: unknown[]) => {
      const given = readArguments(rest);
      return { bytesRead: read(descriptor, ...given), buffer: given[0] };
    }),
    write: method((descriptor, buffer: unknown, ...rest: unknown[]) => ({
      bytesWritten: write(descriptor, buffer, ...rest),
      buffer,
    })),
    readFile: method(contentOperations.readFile),
    writeFile: method(contentOperations.writeFile),
    appendFile: method(contentOperations.appendFile),
    stat: method(fstat),
    truncate: method(ftruncate),
    sync: method(fsync),
    datasync: method(fsync),
    createReadStream: stream(createReadStream),
    createWriteStream: stream(createWriteStream),
    readLines: (options?: object): object =>
      environment
        .part<typeof readline>("node-readline")
        .createInterface(stream(createReadStream)(options)),
    close: withPromise(closeOnce),
    [asyncDispose]: withPromise(closeOnce),
  };
};

export const opendir = (path: unknown, options?: object): object => {
  const entries = folderOperations.readdir(path, { ...options, withFileTypes: true }) as Dirent[];
  const unread = entries.values();
  const readSync = (): Dirent | null => unread.next().value ?? null;
  const closeSync = (): void => void (entries.length = 0);
  return {
    path: toPath(path),
    readSync,
    read: withPromise(readSync),
    closeSync,
    close: withPromise(closeSync),
    async *[Symbol.asyncIterator](): AsyncGenerator<Dirent> {
      yield* unread;
    },
  };
};
