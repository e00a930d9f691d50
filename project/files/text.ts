// Text files as editors save them: UTF-8 or UTF-16, with or without a byte order mark.

import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { attempt, FileError } from "./file-error.js";

export type Encoding = "utf8" | "utf16le" | "utf16be";

export interface TextFile {
  /** A byte order mark is kept, as U+FEFF. */
  readonly text: string;
  readonly encoding: Encoding;
}

const maximumFileSize = 128 * 1024 * 1024;
const sampleSize = 1024;

const shareOf = (bytes: Uint8Array, test: (byte: number, index: number) => boolean): number =>
  bytes.filter(test).length / bytes.length;

const encodingOf = (sample: Buffer): Encoding => {
  if (sample[0] === 0xff && sample[1] === 0xfe) return "utf16le";
  if (sample[0] === 0xfe && sample[1] === 0xff) return "utf16be";
  if (!sample.includes(0)) return "utf8";
  // With no mark, UTF-16 shows in that ASCII has a zero in every other byte.
  const oddZeros = shareOf(sample, (byte, index) => (byte === 0) === (index % 2 === 1));
  return oddZeros > 0.8 ? "utf16le" : oddZeros < 0.2 ? "utf16be" : "utf8";
};

/** Source may hold a control character in a string, but not at its start or all over. */
const looksBinary = (sample: string): boolean => {
  const controls = sample.match(/(?![\s\x80-\x9f])[\p{Cc}\uFFFD]/gu)?.length ?? 0;
  return /^(?!\s)\p{Cc}/u.test(sample) || (controls > 3 && controls > sample.length / 8);
};

const firstBadLine = (bytes: Buffer): number =>
  bytes
    .toString("latin1")
    .split(/\r\n?|\n/)
    .findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1;

/** `path` is for messages only. */
export const decodeText = (bytes: Buffer, path: string): TextFile => {
  const refuse = (cause: string, suggestion?: string): never => {
    throw new FileError("unreadable", path, cause, suggestion);
  };
  const binary = "it is a binary file, not text";
  const sample = bytes.subarray(0, sampleSize);
  const encoding = encodingOf(sample);
  if (encoding !== "utf8" && bytes.length % 2 === 1) refuse(binary);
  const text =
    encoding === "utf16be"
      ? Buffer.from(bytes).swap16().toString("utf16le")
      : bytes.toString(encoding);
  if (looksBinary(text.slice(0, sampleSize))) refuse(binary);
  if (encoding === "utf8" && !isUtf8(bytes)) {
    if (sample.includes(0)) refuse(binary);
    refuse(`line ${firstBadLine(bytes)} is not valid UTF-8`, "Save the file as UTF-8");
  }
  return { text, encoding };
};

export const encodeText = ({ text, encoding }: TextFile): Buffer =>
  encoding === "utf16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, encoding);

export const checkSize = (size: number, path: string): void => {
  if (size <= maximumFileSize) return;
  throw new FileError("unreadable", path, `it is larger than ${maximumFileSize / 2 ** 20} MB`);
};

export const readBytes = (path: string): Buffer =>
  attempt("read", path, () => {
    checkSize(statSync(path).size, path);
    return readFileSync(path);
  });

export const readText = (path: string): TextFile => decodeText(readBytes(path), path);
