// Base64 for a realm's bytes, by Node's own code.

import type { Operations } from "../../../runtime/realm/services.js";
import {
  typedArrayBuffer,
  typedArrayByteLength,
  typedArrayByteOffset,
} from "../../../runtime/engine/primordials.js";

/** The same memory. `Buffer.from` would read properties, whose getters the program can replace. */
const asBuffer = (bytes: Uint8Array): Buffer =>
  Reflect.construct(
    Uint8Array,
    [typedArrayBuffer(bytes), typedArrayByteOffset(bytes), typedArrayByteLength(bytes)],
    Buffer,
  );

export const createByteOperations = (): Pick<
  Operations,
  "toBase64" | "holdBase64" | "takeBytes"
> => {
  let held = "";
  return {
    toBase64: (bytes) => asBuffer(bytes).toString("base64"),
    holdBase64: (text) => void (held = typeof text === "string" ? text : ""),
    takeBytes(target) {
      asBuffer(target).write(held, "base64");
      held = "";
    },
  };
};
