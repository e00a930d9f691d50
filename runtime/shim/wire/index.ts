// The wire format as a host uses it. `wire.part.ts` is the same for a realm.

import { type DecodeOptions, decode as decodeWith } from "./decode.js";
import { type EncodeOptions, encode as encodeWith } from "./encode.js";
import { type Base64, maxCrossingSize } from "./format.js";

export type { FunctionId } from "../copy/records.js";
export type { DecodeOptions, EncodeOptions };

const asBuffer = ({ buffer, byteOffset, byteLength }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

const base64: Base64 = {
  encode: (bytes) => asBuffer(bytes).toString("base64"),
  decodeInto: (text, target) => void asBuffer(target).write(text, "base64"),
};

/**
 * https://nodejs.org/api/buffer.html#static-method-bufferallocunsafesize
 * A newer Node pads its pools beyond `Buffer.poolSize`, so the size is that of the present one.
 */
const isPooled = (view: ArrayBufferView): boolean =>
  Buffer.isBuffer(view) && view.buffer.byteLength === Buffer.allocUnsafe(1).buffer.byteLength;

export const encode = (value: unknown, options?: EncodeOptions): string =>
  encodeWith(value, { base64, isPooled, maxSize: maxCrossingSize, ...options });

export const decode = (text: string, options?: DecodeOptions): unknown =>
  decodeWith(text, { base64, ...options });
