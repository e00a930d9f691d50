// https://nodejs.org/api/fs.html, over a virtual file system. Each operation is written once, and
// offered in Node's three forms.

import { isView } from "../../engine/primordials.js";
import { type Callable, isObject } from "../support/operations.js";
import { defineHidden } from "../support/properties.js";
import { loop } from "../timers/loop.js";
import { buffers } from "./built-in.js";
import { toBytes } from "./bytes.js";
import { withCallback, withPromise } from "./callbacks.js";
import { requireFunction } from "./errors.js";
import { toOptions } from "./files/arguments.js";
import { attributeOperations, exists } from "./files/attributes.js";
import { constants } from "./files/constants.js";
import { contentOperations } from "./files/contents.js";
import { descriptorOperations } from "./files/descriptors.js";
import { folderOperations } from "./files/folders.js";
import { opendir, openHandle, readArguments } from "./files/handles.js";
import { Dirent, Stats } from "./files/stats.js";
import { createReadStream, createWriteStream } from "./files/streams.js";

type Operation = (...values: never[]) => unknown;
type Synchronous<Table> = { [Name in keyof Table & string as `${Name}Sync`]: Table[Name] };

const pathOperations = {
  ...contentOperations,
  ...folderOperations,
  ...attributeOperations,
  opendir,
};
const operations = { ...pathOperations, ...descriptorOperations, exists };

const inForm = (
  table: Record<string, Operation>,
  wrap: (work: Operation) => unknown,
  suffix = "",
) => Object.fromEntries(Object.entries(table).map(([name, work]) => [name + suffix, wrap(work)]));

/** Only this form takes the chunks of an iterable or a stream. */
const takingChunks = (work: typeof contentOperations.writeFile) => {
  const promised = withPromise(work);
  return async (target: unknown, data: unknown, options?: unknown): Promise<void> => {
    const hasChunks =
      isObject(data) && !isView(data) && (Symbol.iterator in data || Symbol.asyncIterator in data);
    if (!hasChunks) return promised(target, data, options);
    const chunks: Uint8Array[] = [];
    for await (const chunk of data as object as AsyncIterable<unknown>) {
      chunks.push(toBytes(chunk, toOptions(options).encoding));
    }
    return promised(target, buffers().concat(chunks), options);
  };
};

const promises = {
  ...inForm(pathOperations, withPromise),
  open: withPromise(openHandle),
  writeFile: takingChunks(contentOperations.writeFile),
  appendFile: takingChunks(contentOperations.appendFile),
  constants,
};

const withBuffer = (count: number, [, buffer]: unknown[]): unknown[] => [count, buffer];

const callbackForms = {
  ...inForm(operations, withCallback),
  read: (descriptor: unknown, ...rest: unknown[]): void =>
    withCallback(descriptorOperations.read, withBuffer)(
      descriptor,
      ...readArguments(rest.slice(0, -1)),
      rest.at(-1),
    ),
  write: withCallback(descriptorOperations.write, withBuffer),
  close: (descriptor: unknown, callback: unknown = () => {}): void =>
    withCallback(descriptorOperations.close)(descriptor, callback),
  exists(path: unknown, callback: Callable): void {
    const found = exists(path);
    requireFunction("cb", callback);
    loop().addCompletion(() => callback(found));
  },
};

defineHidden(callbackForms.exists, Symbol.for("nodejs.util.promisify.custom"), withPromise(exists));

export const part = {
  ...callbackForms,
  ...(inForm(operations, (work) => work, "Sync") as Synchronous<typeof operations>),
  createReadStream,
  createWriteStream,
  promises,
  constants,
  Stats,
  Dirent,
};
