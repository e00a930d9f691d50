import type { DataFile } from "../../runtime/data/data-file.js";
import { basename } from "node:path";
import { extensionOf } from "../files/extensions.js";
import { displayPath } from "../files/paths.js";
import { decodeText } from "../files/text.js";

/** Throws a FileError if the bytes are not text. */
export const dataFileOf = (
  bytes: Uint8Array,
  path: string,
  hasDefault = false,
  jsonHasSpareDefault = false,
): DataFile => ({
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
  ...(jsonHasSpareDefault && extensionOf(path) === ".json" && { hasSpareDefault: true }),
});
