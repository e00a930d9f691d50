// One JSON value on each line.

import {
  arrayPush,
  jsonParse,
  max,
  stringCharCodeAt,
  stringSlice,
  typedArrayLength,
} from "../../engine/primordials.js";
import { sliceOfBytes } from "../support/bytes.js";
import { matches } from "../support/text.js";
import { decodeUtf8, withoutByteOrderMark } from "../support/utf8.js";
import type { Chunk } from "./chunks.js";
import { formatError } from "./errors.js";

export type Input = string | Uint8Array;

export const lengthOf = (input: Input): number =>
  typeof input === "string" ? input.length : typedArrayLength(input);

const codeAt = (input: Input, index: number): number =>
  typeof input === "string" ? stringCharCodeAt(input, index) : input[index];

const endOfLine = (input: Input, start: number, end: number): number => {
  let index = start;
  while (index < end && codeAt(input, index) !== 0x0a && codeAt(input, index) !== 0x0d) index++;
  return index;
};

const lineNumberAt = (input: Input, offset: number): number => {
  let line = 1;
  for (let at = endOfLine(input, 0, offset); at < offset; at = endOfLine(input, at + 1, offset)) {
    if (codeAt(input, at) === 0x0a || codeAt(input, at + 1) !== 0x0a) line++;
  }
  return line;
};

const textOf = (input: Input, start: number, end: number): string => {
  const text =
    typeof input === "string"
      ? stringSlice(input, start, end)
      : decodeUtf8(sliceOfBytes(input, start, end));
  return start === 0 ? withoutByteOrderMark(text) : text;
};

/** Unless `isWhole`, a last line that does not parse may be unfinished, and is left unread. */
export const readJsonLines = (
  input: Input,
  start: number,
  end: number,
  isWhole: boolean,
): Chunk => {
  const values: unknown[] = [];
  let read = start;
  for (let position = start; position < end;) {
    const lineEnd = endOfLine(input, position, end);
    const line = textOf(input, position, lineEnd);
    if (!matches(/^[ \t]*$/, line)) {
      try {
        arrayPush(values, jsonParse(line));
      } catch (cause) {
        if (!(cause instanceof SyntaxError)) throw cause;
        const isFaulty = isWhole || lineEnd < end;
        const error = isFaulty
          ? formatError("JSONL", lineNumberAt(input, position), cause.message)
          : null;
        return { values, read, done: false, error };
      }
      read = lineEnd;
    }
    position = lineEnd + 1;
  }
  return { values, read: max(start, end), done: true, error: null };
};

export const parseJsonLines = (input: Input): unknown[] => {
  const { values, error } = readJsonLines(input, 0, lengthOf(input), true);
  if (error !== null) throw error;
  return values;
};
