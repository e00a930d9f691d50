// https://nodejs.org/api/buffer.html, from the `buffer` package. It lacks base64url, and its
// UTF-8 and base64 go through arrays of numbers that take many times the memory of the text.

import { Buffer as Port } from "buffer/index.js";
import { apply } from "../../engine/primordials.js";
import { environment } from "../environment.js";
import { encodeBase64 } from "../support/base64.js";
import { bytesToBinary, sliceOfBytes } from "../support/bytes.js";
import { define } from "../support/properties.js";
import { decodeUtf8, encodeUtf8, encodeUtf8Into } from "../support/utf8.js";
import { invalidType } from "./errors.js";

/** The port's. */
const kMaxLength = 2 ** 31 - 1;
const Buffer = Port as unknown as typeof globalThis.Buffer;
const { from, byteLength, isEncoding } = Buffer;
const { toString, write } = Buffer.prototype as Buffer;

const nameOf = (encoding: unknown): string =>
  typeof encoding !== "string" || encoding === ""
    ? "utf8"
    : encoding.toLowerCase().replace("utf-8", "utf8");

/** The port's base64 reads both alphabets. */
const forPort = <Value>(value: Value): Value | "base64" =>
  nameOf(value) === "base64url" ? "base64" : value;

Object.assign(Buffer, {
  from(value: unknown, encoding?: unknown, length?: unknown): Buffer {
    if (typeof value === "string" && nameOf(encoding) === "utf8") {
      return from(encodeUtf8(value).buffer);
    }
    if (typeof value !== "string" && (typeof value !== "object" || value === null)) {
      const expected = "of type string or an instance of Buffer, ArrayBuffer, or Array";
      throw invalidType("value", expected, value);
    }
    return apply(from, Buffer, [value, forPort(encoding), length]);
  },
  byteLength: (value: string, encoding?: BufferEncoding): number =>
    typeof value === "string" && nameOf(encoding) === "utf8"
      ? encodeUtf8(value).length
      : byteLength(value, forPort(encoding)),
  isEncoding: (encoding: string): boolean => isEncoding(forPort(encoding)),
});

const methods = {
  toString(this: Buffer, encoding?: BufferEncoding, start = 0, end = this.length): string {
    const first = Math.min(Math.max(Math.trunc(start) || 0, 0), this.length);
    const last = Math.min(Math.max(Math.trunc(end) || 0, first), this.length);
    const bytes = sliceOfBytes(this, first, last);
    const name = nameOf(encoding);
    if (name === "utf8") return decodeUtf8(bytes);
    if (name === "latin1" || name === "binary") return bytesToBinary(bytes);
    if (name === "base64" || name === "base64url") {
      return encodeBase64(bytes, name, name === "base64");
    }
    return apply(toString, this, [encoding, first, last]);
  },

  write(this: Buffer, text: string, ...rest: unknown[]): number {
    if (typeof text !== "string") throw invalidType("string", "of type string", text);
    return rest.length === 0
      ? encodeUtf8Into(text, this).written
      : apply(write, this, [text, ...rest.map(forPort)]);
  },
};

Object.assign(Buffer.prototype, methods, { toLocaleString: methods.toString });
define(Buffer, "name", { value: "Buffer" });

export const part = {
  Buffer,
  kMaxLength,
  constants: { MAX_LENGTH: kMaxLength },
  atob: (text: string): string => environment.global<typeof atob>("atob")(text),
  btoa: (text: string): string => environment.global<typeof btoa>("btoa")(text),
};
