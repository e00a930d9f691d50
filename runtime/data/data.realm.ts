// Parses data and text files, as modules and as `--globals`, in a realm that no program shares.
// A child runs it under the limits of its run, and may not read the libraries where they are installed.

import type { ModuleFailure, ValuesModule } from "../../compiler/modules/host.js";
import type { FormatError } from "../shim/formats/errors.js";
import { parseJsonLines } from "../shim/formats/jsonl.js";
import { encode } from "../shim/wire/encode.js";
import type { DataFile } from "./data-file.js";
import { checkDepth, readJson } from "./json-file.js";
import { readTable } from "./table-file.js";

/** A file whose text is not what its extension says. */
export class DataError extends Error {
  override readonly name = "DataError";

  constructor(fileName: string, line: number | null, reason: string) {
    super(`Cannot read '${fileName}': ${line === null ? "" : `line ${line}: `}${reason}`);
  }
}

// The bundler makes of `require` a module that is evaluated for the first file that needs it.
const json5 = (): typeof import("../shim/formats/json5.js") => require("../shim/formats/json5.js");
const toml = (): typeof import("../shim/formats/toml.js") => require("../shim/formats/toml.js");
const yaml = (): typeof import("../shim/formats/yaml/yaml.js") =>
  require("../shim/formats/yaml/yaml.js");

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

const textOf = ({ text }: DataFile): string => text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");

const parse = (file: DataFile): unknown => {
  const { fileName, metadata } = file;
  const read = readers[metadata.extension];
  if (read === undefined) {
    throw new DataError(
      fileName,
      null,
      `its name must end in one of ${Object.keys(readers).join(", ")}`,
    );
  }
  try {
    return read(textOf(file));
  } catch (error) {
    if (!(error instanceof SyntaxError && "reason" in error)) throw error;
    const { line, reason } = error as FormatError;
    throw new DataError(fileName, line, reason);
  }
};

/** The file's root, as `runtime/shim/wire` encodes it. Throws a DataError. */
export const parseDataFile = (file: DataFile): string => encode(parse(file));

const textModule = (file: DataFile): ValuesModule => {
  const { fileName, metadata } = file;
  const text = textOf(file);
  const values = encode([text, metadata, text], { isFrozen: (value) => value === metadata });
  return { kind: "values", fileName, exportNames: ["content", "metadata", "default"], values };
};

const valuesModule = (fileName: string, exports: object): ValuesModule => ({
  kind: "values",
  fileName,
  exportNames: Object.keys(exports),
  values: encode(Object.values(exports)),
});

/** An object exports its keys, an array its indices, and any other root is `default`. */
export const parseDataModule = (file: DataFile): ValuesModule | ModuleFailure => {
  if ([".txt", ".md"].includes(file.metadata.extension)) return textModule(file);
  try {
    const root = parse(file);
    const exports = typeof root === "object" && root !== null ? root : { default: root };
    const isWhole = file.hasDefault || (file.hasSpareDefault && !Object.hasOwn(exports, "default"));
    return valuesModule(file.fileName, isWhole ? { ...exports, default: root } : exports);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return { kind: "failure", reason: "unreadable", message: error.message, suggestion: null };
  }
};
