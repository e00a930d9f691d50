// Between bytes and what Node's functions take and give: a text in some encoding, or a Buffer.

import { isView } from "../../engine/primordials.js";
import { bytesOf } from "../support/bytes.js";
import { decodeUtf8, encodeUtf8 } from "../support/utf8.js";
import { buffers } from "./built-in.js";
import { invalidType, invalidValue } from "./errors.js";

/** Most scripts need no other encoding, and so no Buffer. */
const isUtf8 = (encoding: unknown): boolean => encoding === "utf8" || encoding === "utf-8";

const checked = (encoding: unknown): BufferEncoding => {
  if (buffers().isEncoding(encoding as string)) return encoding as BufferEncoding;
  throw invalidValue("encoding", encoding, "is invalid encoding");
};

/** Not a copy. */
export const toBytes = (data: unknown, encoding?: unknown, name = "data"): Uint8Array => {
  if (isView(data)) return bytesOf(data)!;
  if (typeof data !== "string") {
    throw invalidType(
      name,
      "of type string or an instance of Buffer, TypedArray, or DataView",
      data,
    );
  }
  return !encoding || isUtf8(encoding) ? encodeUtf8(data) : buffers().from(data, checked(encoding));
};

/** A Buffer shares the memory of `bytes`. */
export const fromBytes = (bytes: Uint8Array, encoding?: unknown): string | Buffer => {
  if (isUtf8(encoding)) return decodeUtf8(bytes);
  const buffer = buffers().from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return !encoding || encoding === "buffer" ? buffer : buffer.toString(checked(encoding));
};
