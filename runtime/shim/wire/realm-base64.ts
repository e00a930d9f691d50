// Node's base64, by way of the child. Only a part in a realm can use it.

import type { Host } from "../../engine/contract.js";
import { stringEndsWith } from "../../engine/primordials.js";
import { environment } from "../environment.js";
import type { Base64 } from "./format.js";

const host = environment.host as Host;

export const realmBase64: Base64 = {
  encode: (bytes) => host.operate("toBase64", bytes),
  decodeInto(text, target) {
    host.operate("holdBase64", text);
    host.operate("takeBytes", target);
  },
};

/** `text` is as Node writes it: padded, and on one line. */
export const bytesFromBase64 = (text: string): Uint8Array<ArrayBuffer> => {
  const padding = stringEndsWith(text, "==") ? 2 : stringEndsWith(text, "=") ? 1 : 0;
  const bytes = new Uint8Array((text.length / 4) * 3 - padding);
  realmBase64.decodeInto(text, bytes);
  return bytes;
};
