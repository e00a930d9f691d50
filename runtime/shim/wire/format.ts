// A structured copy as a string. A tree that JSON can hold is written as JSON. Anything else is
// `#` and then its records as JSON. Bytes follow on a second line, where no JSON has to be read.

import type { FunctionId, Slot } from "../copy/records.js";

export type WireRecord =
  | [kind: "Error", slots: Slot[], name: string, message: string]
  | [kind: "YamlScalar", value: Slot, tag: string]
  /** One character for each byte. */
  | [kind: "ArrayBuffer", binary: string]
  /** Each piece is three numbers: its offset in the buffer, and its range in the second line. */
  | [kind: "Bytes", pieces: number[], length: number, maxLength: number | null]
  /** An instance of a class that is made from its own text, such as `URL` or `Temporal.Instant`. */
  | [kind: "Text", type: string, text: string]
  | [kind: "Function", id: FunctionId];

export const graphMarker = "#";

/** In bytes, as `size.ts` counts them. */
export const maxCrossingSize = 128 * 2 ** 20;

/** The engine's own base64, which is many times faster than a loop. */
export interface Base64 {
  encode(bytes: Uint8Array): string;
  /** `target` has room for all of it. */
  decodeInto(text: string, target: Uint8Array): void;
}

export const textTypes =
  /^(?:URL|URLSearchParams|Temporal\.(?:Duration|Instant|ZonedDateTime|Plain(?:Date|DateTime|MonthDay|Time|YearMonth)))$/;
