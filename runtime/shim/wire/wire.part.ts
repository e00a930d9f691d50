// The wire format as a realm uses it.

import { environment } from "../environment.js";
import { type DecodeOptions, decode } from "./decode.js";
import { type EncodeOptions, encode } from "./encode.js";
import { maxCrossingSize } from "./format.js";
import { realmBase64 as base64 } from "./realm-base64.js";

export const part = {
  encode: (value: unknown, options?: EncodeOptions): string =>
    encode(value, { base64, maxSize: maxCrossingSize, ...options }),
  decode: (text: string, options?: DecodeOptions): unknown =>
    decode(text, { base64, global: environment.global, ...options }),
};
