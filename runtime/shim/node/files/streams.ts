// https://nodejs.org/api/fs.html#fscreatereadstreampath-options

import { isObject } from "../../support/operations.js";
import { buffers, streams } from "../built-in.js";
import { withCallback } from "../callbacks.js";
import { toOptions, toPath, type Options } from "./arguments.js";
import { descriptorOperations } from "./descriptors.js";

type Done = (error?: Error | null) => void;

const { open, close, read, write } = descriptorOperations;

/** The hooks by which a stream opens and closes its file, and the file's number. */
const fileFor = (path: unknown, options: Options, defaultFlags: string) => {
  const { fd = null, flags = defaultFlags, mode, autoClose = true, signal } = options;
  const file = { descriptor: (isObject(fd) ? fd.fd : fd) as number | null };
  const name = file.descriptor === null ? toPath(path) : undefined;
  const hooks = {
    signal,
    construct(this: NodeJS.EventEmitter, done: Done): void {
      if (file.descriptor !== null) return done();
      withCallback(open)(name, flags, mode, (error: Error | null, descriptor: number) => {
        if (error !== null) return done(error);
        file.descriptor = descriptor;
        done();
        this.emit("open", descriptor);
        this.emit("ready");
      });
    },
    destroy(error: Error | null, done: Done): void {
      if (file.descriptor === null || !autoClose) return done(error);
      withCallback(close)(file.descriptor, () => done(error));
    },
  };
  return { file, hooks, name };
};

export const createReadStream = (path: unknown, given?: unknown): NodeJS.ReadableStream => {
  const options = toOptions(given);
  const { start, end = Infinity, highWaterMark = 64 * 1024 } = options;
  const { file, hooks, name } = fileFor(path, options, "r");
  const readable = new (streams().Readable)({
    ...hooks,
    highWaterMark,
    encoding: (options.encoding ?? undefined) as BufferEncoding | undefined,
    read(size) {
      const position = (start ?? 0) + stream.bytesRead;
      const buffer = buffers().alloc(Math.max(Math.min(size, end + 1 - position), 0));
      const range = { position: start === undefined ? null : position };
      withCallback(read)(file.descriptor, buffer, range, (error: Error | null, count: number) => {
        if (error !== null) return void this.destroy(error);
        stream.bytesRead += count;
        this.push(count === 0 ? null : buffer.subarray(0, count));
      });
    },
  });
  const stream = Object.assign(readable, {
    path: name,
    bytesRead: 0,
    close(onClosed?: () => void): void {
      if (onClosed !== undefined) streams().finished(readable, () => onClosed());
      readable.destroy();
    },
  });
  return stream;
};

export const createWriteStream = (path: unknown, given?: unknown): NodeJS.WritableStream => {
  const options = toOptions(given);
  const { start, highWaterMark } = options;
  const { file, hooks, name } = fileFor(path, options, "w");
  const writable = new (streams().Writable)({
    ...hooks,
    highWaterMark,
    defaultEncoding: (options.encoding ?? undefined) as BufferEncoding | undefined,
    writev(chunks, done) {
      const bytes = buffers().concat(chunks.map(({ chunk }) => chunk));
      const range = { position: start === undefined ? null : start + stream.bytesWritten };
      withCallback(write)(file.descriptor, bytes, range, (error: Error | null, count = 0) => {
        stream.bytesWritten += count;
        done(error);
      });
    },
  });
  const stream = Object.assign(writable, {
    path: name,
    bytesWritten: 0,
    close(onClosed?: () => void): void {
      if (onClosed !== undefined) streams().finished(writable, () => onClosed());
      if (!writable.writableEnded) writable.end();
    },
  });
  return stream;
};
