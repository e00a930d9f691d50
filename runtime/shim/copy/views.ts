// What a copy must know of a buffer or a view, and the language does not say outright.

import {
  bufferByteLength,
  bufferMaxByteLength,
  bufferResizable,
  bufferResize,
  constructors,
  dataViewByteLength,
  isView,
  typedArrayAt,
  typedArrayName,
  typedArraySet,
} from "../../engine/primordials.js";
import { copyOfBytes, rangeOf } from "../support/bytes.js";
import { tagOf } from "../support/kinds.js";
import { passes } from "../support/operations.js";

const { Uint8Array } = constructors;

export const viewTypeOf = (view: ArrayBufferView): string =>
  typedArrayName(view) ?? (isView(view) ? "DataView" : tagOf(view));

const elementSizeOf = (view: ArrayBufferView): number =>
  (view as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;

/** False also where its buffer is detached. */
export const isInBounds = (view: ArrayBufferView): boolean => {
  if (typedArrayName(view) !== undefined) {
    return passes((array: Uint8Array) => typedArrayAt(array, 0), view);
  }
  if (isView(view)) return passes(dataViewByteLength, view);
  return viewTypeOf(view) === "DataView" || passes((array: Uint8Array) => array.at(0), view);
};

export const isDetached = (buffer: ArrayBufferLike): boolean =>
  !passes(() => new Uint8Array(buffer, 0, 0), buffer);

const isShared = (buffer: ArrayBufferLike): buffer is SharedArrayBuffer =>
  tagOf(buffer) === "SharedArrayBuffer";

/** Null for a buffer of fixed length. */
export const maxLengthOf = (buffer: ArrayBufferLike): number | null => {
  if (isShared(buffer)) return buffer.growable ? buffer.maxByteLength : null;
  return bufferResizable(buffer) ? bufferMaxByteLength(buffer) : null;
};

/** Only a change of the buffer's length tells, so this makes one and undoes it. */
export const tracksLength = (view: ArrayBufferView): boolean => {
  const { buffer, offset, byteLength } = rangeOf(view);
  const maxLength = maxLengthOf(buffer);
  if (maxLength === null) return false;
  const end = offset + byteLength;
  const nextEnd = end + elementSizeOf(view);
  // Growing cannot be undone here, so a view that reaches the end is taken to track it.
  if (isShared(buffer)) return nextEnd > buffer.byteLength;
  const length = bufferByteLength(buffer);
  if (nextEnd <= length) return false;
  if (nextEnd <= maxLength) {
    bufferResize(buffer, nextEnd);
    const hasGrown = rangeOf(view).byteLength > byteLength;
    bufferResize(buffer, length);
    return hasGrown;
  }
  if (byteLength === 0) return false;
  const tail = copyOfBytes(new Uint8Array(buffer, end - 1));
  bufferResize(buffer, end - 1);
  const hasShrunk = isInBounds(view);
  bufferResize(buffer, length);
  typedArraySet(new Uint8Array(buffer), tail, end - 1);
  return hasShrunk;
};

/** As its constructor takes it. */
export const lengthOf = (view: ArrayBufferView): number =>
  rangeOf(view).byteLength / elementSizeOf(view);
