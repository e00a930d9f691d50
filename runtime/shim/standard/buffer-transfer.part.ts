// https://tc39.es/ecma262/#sec-arraybuffercopyanddetach, for a bundle's host. A realm has V8's own.

import {
  bufferByteLength,
  bufferMaxByteLength,
  bufferResizable,
  min,
  typedArraySet,
} from "../../engine/primordials.js";
import { passes, toIndex } from "../support/operations.js";
import { defineMembers } from "../support/properties.js";

const { structuredClone } = globalThis;

const isDetached = (buffer: ArrayBuffer): boolean =>
  bufferByteLength(buffer) === 0 && !passes(() => new Uint8Array(buffer), buffer);

const copyAndDetach = (buffer: ArrayBuffer, newLength: unknown, keepsResizable: boolean) => {
  const oldLength = bufferByteLength(buffer);
  const length = newLength === undefined ? oldLength : toIndex(newLength);
  if (isDetached(buffer)) throw new TypeError("Cannot transfer a detached ArrayBuffer");
  const isResizable = keepsResizable && bufferResizable?.(buffer);
  const maxByteLength = isResizable ? bufferMaxByteLength(buffer) : undefined;
  const copy = new ArrayBuffer(length, { maxByteLength });
  const kept = new Uint8Array(buffer, 0, min(length, bufferByteLength(buffer)));
  typedArraySet(new Uint8Array(copy), kept);
  structuredClone(buffer, { transfer: [buffer] });
  return copy;
};

const members: ThisType<ArrayBuffer> = {
  get detached(): boolean {
    return isDetached(this);
  },
  transfer(newLength: unknown = undefined): ArrayBuffer {
    return copyAndDetach(this, newLength, true);
  },
  transferToFixedLength(newLength: unknown = undefined): ArrayBuffer {
    return copyAndDetach(this, newLength, false);
  },
};

if (!("transfer" in ArrayBuffer.prototype)) defineMembers(ArrayBuffer.prototype, members);

export const part = {};
