// Random bytes come from the host, so that they are strong and a replay gets the same.

import { max, min, stringSlice, typedArrayLength } from "../../engine/primordials.js";
import { environment } from "../environment.js";
import { hexadecimal } from "../support/text.js";
import { bytesFromBase64 } from "../wire/realm-base64.js";
import { mostRandomBytes } from "./contract.js";
import { digestOf } from "./digest.js";

/** Enough for several identifiers, and little for a journal to hold. */
const leastBatch = 128;

let pool: Uint8Array = new Uint8Array(0);
let used = 0;
let batches = 0;

const nextBatch = (wanted: number): Uint8Array =>
  environment.settings.deterministic
    ? digestOf({ algorithm: "sha512", data: `${batches++}` })
    : bytesFromBase64(
        environment.host!.call("randomBytes", min(max(wanted, leastBatch), mostRandomBytes)),
      );

const fill = <Bytes extends Uint8Array>(bytes: Bytes): Bytes => {
  for (let index = 0, length = typedArrayLength(bytes); index < length; index++) {
    if (used === typedArrayLength(pool)) {
      pool = nextBatch(length - index);
      used = 0;
    }
    bytes[index] = pool[used++];
  }
  return bytes;
};

/** https://www.rfc-editor.org/rfc/rfc9562#name-uuid-version-4 */
const randomUUID = (): string => {
  const bytes = fill(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  let digits = "";
  for (let index = 0; index < 16; index++) digits += hexadecimal(bytes[index], 2);
  const from = (start: number, end: number): string => stringSlice(digits, start, end);
  return `${from(0, 8)}-${from(8, 12)}-${from(12, 16)}-${from(16, 20)}-${from(20, 32)}`;
};

export const part = { fill, randomUUID };
