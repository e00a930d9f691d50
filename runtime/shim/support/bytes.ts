// Views of bytes, and bytes as strings with one code unit each.

import {
  apply,
  constructors,
  dataViewBuffer,
  dataViewByteLength,
  dataViewByteOffset,
  fromCharCode,
  isView,
  min,
  stringCharCodeAt,
  typedArrayBuffer,
  typedArrayByteLength,
  typedArrayByteOffset,
  typedArrayLength,
  typedArrayName,
} from "../../engine/primordials.js";
import { isObject } from "./operations.js";
import { kindOf, tagOf } from "./kinds.js";

const { Uint8Array } = constructors;

export interface ViewRange {
  readonly buffer: ArrayBufferLike;
  readonly offset: number;
  readonly byteLength: number;
}

export const rangeOf = (view: ArrayBufferView): ViewRange => {
  if (typedArrayName(view) !== undefined) {
    const array = view as Uint8Array;
    return {
      buffer: typedArrayBuffer(array),
      offset: typedArrayByteOffset(array),
      byteLength: typedArrayByteLength(array),
    };
  }
  // An imitated view is a proxy, which only its own getters see through.
  if (!isView(view) || "BYTES_PER_ELEMENT" in view) {
    return { buffer: view.buffer, offset: view.byteOffset, byteLength: view.byteLength };
  }
  const data = view as DataView;
  return {
    buffer: dataViewBuffer(data),
    offset: dataViewByteOffset(data),
    byteLength: dataViewByteLength(data),
  };
};

/** The memory of a buffer or a view, not a copy. Null for any other value. */
export const bytesOf = (value: unknown): Uint8Array | null => {
  if (!isObject(value)) return null;
  const kind = kindOf(value);
  const isBuffer = kind === "ArrayBuffer" || tagOf(value) === "SharedArrayBuffer";
  if (!isBuffer && kind !== "TypedArray" && kind !== "DataView") return null;
  const source = value as object as ArrayBuffer & ArrayBufferView;
  // A detached buffer is empty, and no view of it can be made.
  if (source.byteLength === 0) return new Uint8Array(0);
  if (isBuffer) return new Uint8Array(source);
  const { buffer, offset, byteLength } = rangeOf(source);
  return new Uint8Array(buffer, offset, byteLength);
};

export const sliceOfBytes = (bytes: Uint8Array, start: number, end: number): Uint8Array =>
  new Uint8Array(typedArrayBuffer(bytes), typedArrayByteOffset(bytes) + start, end - start);

export const copyOfBytes = (bytes: Uint8Array): Uint8Array<ArrayBuffer> => new Uint8Array(bytes);

export const bytesToBinary = (bytes: Uint8Array): string => {
  const length = typedArrayLength(bytes);
  let text = "";
  for (let start = 0; start < length; start += 8192) {
    text += apply(fromCharCode, undefined, sliceOfBytes(bytes, start, min(start + 8192, length)));
  }
  return text;
};

export const binaryToBytes = (text: string): Uint8Array<ArrayBuffer> => {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = stringCharCodeAt(text, index);
  return bytes;
};
