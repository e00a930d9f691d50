// Data and text files, as modules and as `--globals`. They are read here, in the parent,
// so neither a realm nor a bundle needs a parser for them.

import { createRequire } from "node:module";
import { basename } from "node:path";
import type { ValuesModule } from "../../compiler/modules/host.js";
import type { FormatError } from "../../runtime/shim/formats/errors.js";
import { parseJsonLines } from "../../runtime/shim/formats/jsonl.js";
import { encode } from "../../runtime/shim/wire/index.js";
import { extensionOf } from "../files/extensions.js";
import { decodeText } from "../files/text.js";
import { checkDepth, readJson } from "./json-file.js";
import { readTable } from "./table-file.js";

/** A file whose text is not what its extension says. */
export class DataError extends Error {
  override readonly name = "DataError";
  readonly fileName: string;
  readonly line: number | null;

  constructor(fileName: string, line: number | null, reason: string) {
    super(`Cannot read '${fileName}': ${line === null ? "" : `line ${line}: `}${reason}`);
    this.fileName = fileName;
    this.line = line;
  }
}

// Each library is loaded for the first file that needs it. A ModuleHost cannot wait for `import()`.
const require = createRequire(import.meta.url);
const json5 = (): typeof import("../../runtime/shim/formats/json5.js") =>
  require("../../runtime/shim/formats/json5.js");
const toml = (): typeof import("../../runtime/shim/formats/toml.js") =>
  require("../../runtime/shim/formats/toml.js");
const yaml = (): typeof import("../../runtime/shim/formats/yaml/yaml.js") =>
  require("../../runtime/shim/formats/yaml/yaml.js");

const readJson5 = (text: string): unknown => {
  checkDepth("JSON5", text);
  return json5().parseJson5(text);
};

const readYaml = (text: string): unknown => {
  const { documents } = yaml().parseYaml(text);
  return documents.length > 1 ? documents : (documents[0] ?? {});
};

const readJsonLines = (text: string): unknown => {
  checkDepth("JSONL", text);
  return parseJsonLines(text);
};

const readers: Readonly<Record<string, ((text: string) => unknown) | undefined>> = {
  ".json": readJson,
  ".json5": readJson5,
  ".jsonc": readJson5,
  ".jsonl": readJsonLines,
  ".toml": (text) => toml().parseToml(text),
  ".yaml": readYaml,
  ".yml": readYaml,
  ".csv": (text) => readTable(text, "CSV"),
  ".tsv": (text) => readTable(text, "TSV"),
};

const textOf = (bytes: Buffer, fileName: string): string =>
  decodeText(bytes, fileName)
    .text.replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n");

/** Throws a DataError, or a FileError if the bytes are not text. */
export const readDataFile = (bytes: Buffer, fileName: string): unknown => {
  const read = readers[extensionOf(fileName)];
  if (read === undefined) {
    throw new DataError(
      fileName,
      null,
      `its name must end in one of ${Object.keys(readers).join(", ")}`,
    );
  }
  const text = textOf(bytes, fileName);
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof SyntaxError && "reason" in error)) throw error;
    const { line, reason } = error as FormatError;
    throw new DataError(fileName, line, reason);
  }
};

interface Location {
  /** As messages show it. */
  readonly fileName: string;
  readonly path: string;
  /** For an import `with { type: "json" }`, whose `default` is the whole root. */
  readonly hasDefault?: boolean;
}

const readTextModule = (bytes: Buffer, { fileName, path }: Location): ValuesModule => {
  const metadata = {
    kind: "text",
    path,
    fileName: basename(path),
    extension: extensionOf(path),
    byteLength: bytes.length,
  };
  const values = encode([textOf(bytes, fileName), metadata], {
    isFrozen: (value) => value === metadata,
  });
  return { kind: "values", fileName, exportNames: ["content", "metadata"], values };
};

const valuesModule = (fileName: string, exports: object): ValuesModule => ({
  kind: "values",
  fileName,
  exportNames: Object.keys(exports),
  values: encode(Object.values(exports)),
});

/** An object exports its keys, an array its indices, and any other root is `default`. */
export const readDataModule = (bytes: Buffer, location: Location): ValuesModule => {
  const { fileName, path } = location;
  if ([".txt", ".md"].includes(extensionOf(path))) return readTextModule(bytes, location);
  const root = readDataFile(bytes, fileName);
  const exports = typeof root === "object" && root !== null ? root : { default: root };
  return valuesModule(fileName, location.hasDefault ? { ...exports, default: root } : exports);
};
