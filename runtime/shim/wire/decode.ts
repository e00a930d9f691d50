import {
  constructors,
  copyable,
  globalObject,
  jsonParse,
  stringEndsWith,
  stringIndexOf,
  stringSlice,
  stringStartsWith,
  typedArrayBuffer,
} from "../../engine/primordials.js";
import { type Constructors, deserialize } from "../copy/deserialize.js";
import type { FunctionId, Serialized, Slot } from "../copy/records.js";
import { binaryToBytes } from "../support/bytes.js";
import { defineHidden } from "../support/properties.js";
import { tagScalar } from "../support/tagged-values.js";
import { type Base64, type WireRecord, graphMarker } from "./format.js";

const { ArrayBuffer, Uint8Array } = constructors;

export interface DecodeOptions {
  /** The function for an id that `onFunction` gave. */
  toFunction?(id: FunctionId): unknown;
  /** Needed if `encode` had one. */
  readonly base64?: Base64;
  /** A global that not every engine has. */
  readonly global?: (name: string) => unknown;
}

type Temporal = Record<string, { from(text: string): object }>;

const createError = (name: string, message: string): object => {
  const known = stringEndsWith(name, "Error")
    ? (copyable as object as Constructors)[name]
    : undefined;
  const error = new (known ?? copyable.Error)(message);
  if (known === undefined) defineHidden(error, "name", name);
  return error;
};

export const decode = (text: string, options: DecodeOptions = {}): unknown => {
  if (text[0] !== graphMarker) return jsonParse(text);
  const own = { __proto__: null, ...options };
  const { global = (name) => globalObject[name] } = own;
  const lineEnd = stringIndexOf(text, "\n");
  const attached = stringSlice(text, lineEnd + 1);

  const createBuffer = (pieces: number[], length: number, maxLength: number | null): object => {
    const buffer = new ArrayBuffer(length, { maxByteLength: maxLength ?? undefined });
    for (let index = 0; index < pieces.length; index += 3) {
      const digits = stringSlice(attached, pieces[index + 1], pieces[index + 2]);
      (own.base64 as Base64).decodeInto(digits, new Uint8Array(buffer, pieces[index]));
    }
    return buffer;
  };

  /** An engine without Temporal gets the text, which is ISO 8601. */
  const fromText = (type: string, source: string): unknown => {
    if (!stringStartsWith(type, "Temporal."))
      return new (global(type) as new (text: string) => object)(source);
    const temporal = global("Temporal") as Temporal | undefined;
    return temporal?.[stringSlice(type, "Temporal.".length)].from(source) ?? source;
  };

  const create = (record: WireRecord, valueOf: (slot: Slot) => unknown): unknown => {
    switch (record[0]) {
      case "Error":
        return createError(record[2], record[3]);
      case "YamlScalar":
        return tagScalar(valueOf(record[1]), record[2]);
      case "ArrayBuffer":
        return typedArrayBuffer(binaryToBytes(record[1]));
      case "Bytes":
        return createBuffer(record[1], record[2], record[3]);
      case "Text":
        return fromText(record[1], record[2]);
      case "Function":
        return own.toFunction?.(record[1]);
    }
  };

  const json = stringSlice(text, 1, lineEnd < 0 ? text.length : lineEnd);
  return deserialize(jsonParse(json) as Serialized<WireRecord>, { create, global });
};
