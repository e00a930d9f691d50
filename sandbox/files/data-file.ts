import { basename } from "node:path";
import { extensionOf } from "./extensions.js";
import { displayPath } from "./paths.js";
import { decodeText } from "./text.js";

/** A data or text file that is read, but not yet parsed. Plain JSON. */
export interface DataFile {
  readonly kind: "data";
  /** As messages show it. */
  readonly fileName: string;
  readonly text: string;
  /** What a text module exports under this name. */
  readonly metadata: {
    readonly kind: "text";
    readonly path: string;
    readonly fileName: string;
    readonly extension: string;
    readonly byteLength: number;
  };
  /** For an import `with { type: "json" }`, whose `default` is the whole root. */
  readonly hasDefault: boolean;
}

/** Throws a FileError if the bytes are not text. */
export const dataFileOf = (bytes: Uint8Array, path: string, hasDefault = false): DataFile => ({
  kind: "data",
  fileName: displayPath(path),
  text: decodeText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), path).text,
  metadata: {
    kind: "text",
    path,
    fileName: basename(path),
    extension: extensionOf(path),
    byteLength: bytes.length,
  },
  hasDefault,
});
