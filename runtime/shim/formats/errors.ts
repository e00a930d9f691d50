// What the readers of all formats throw, and the limit that they share.

import { defineHidden } from "../support/properties.js";

/** How deep arrays and objects may nest in a data file, and in YAML and TOML text. */
export const depthLimit = 500;

export const tooDeep = `the data is nested more than ${depthLimit} levels deep`;

export interface FormatError extends SyntaxError {
  /** Null where the library does not say. */
  readonly line: number | null;
  readonly reason: string;
}

export const formatError = (format: string, line: number | null, reason: string): FormatError => {
  const error = new SyntaxError(`${format}${line === null ? "" : ` line ${line}`}: ${reason}`);
  // `parseChunk` returns one, and an engine traces only what is thrown.
  Error.captureStackTrace?.(error, formatError);
  defineHidden(error, "line", line);
  defineHidden(error, "reason", reason);
  return error as FormatError;
};

/** Deep within a reader, the frames that an engine keeps for a stack do not reach the program's. */
export const withCallersStack = <Result>(read: () => Result): Result => {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxError) Error.captureStackTrace?.(error);
    throw error;
  }
};

export const lineAt = (text: string, offset: number): number => {
  let line = 1;
  for (let index = 0; index < offset; index++) {
    if (text[index] === "\n" || (text[index] === "\r" && text[index + 1] !== "\n")) line++;
  }
  return line;
};
