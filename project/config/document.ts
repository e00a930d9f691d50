// A JSON, JSON5 or TOML file whose keys can be pointed at.

import { createRequire } from "node:module";
import { SourceFile, type Position } from "../../compiler/diagnostics/source-file.js";
import { extensionOf } from "../files/extensions.js";
import { FileError } from "../files/file-error.js";
import { displayPath } from "../files/paths.js";
import { readText } from "../files/text.js";
import { showValue } from "../options/wrong-value.js";
import { UsageError } from "../usage-error.js";
import { ConfigError } from "./config-error.js";
import { findJsonKey, findTomlKey, type KeyPath } from "./find-key.js";

// Each parser is loaded only for a file that needs it.
const require = createRequire(import.meta.url);

export type Table = Readonly<Record<string, unknown>>;

export const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

export interface Document {
  readonly path: string;
  readonly root: Table;
  /** An error that points at a key. */
  errorAt(key: KeyPath, message: string, suggestion?: string | null): ConfigError;
}

const parseToml = (text: string): unknown =>
  (require("smol-toml") as typeof import("smol-toml")).parse(text);

/** People write comments in .json configs too; and unlike JSON.parse, JSON5 says where it stopped. */
const parseJson = (text: string): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    // It would print a warning for each line or paragraph separator in a string.
    const escaped = text.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
    return (require("json5") as typeof import("json5")).parse(escaped);
  }
};

/** What the two parsers add to their errors. */
interface ParserError extends Error {
  readonly line?: number;
  readonly column?: number;
  readonly lineNumber?: number;
  readonly columnNumber?: number;
}

const causeOf = ({ message }: ParserError): string =>
  message.split("\n")[0].replace(/^(JSON5|Invalid TOML document): | at \d+:\d+$/g, "");

export const parseDocument = (path: string, saved: string): Document => {
  const text = saved.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const file = new SourceFile(displayPath(path), text);
  const isToml = extensionOf(path) === ".toml";
  const errorAt = (position: Position, message: string, suggestion?: string | null): ConfigError =>
    new ConfigError(
      { fileName: file.fileName, sourceText: text, ...position },
      message,
      suggestion,
    );

  const parse = (): unknown => {
    if (text.trim() === "") return {};
    try {
      return isToml ? parseToml(text) : parseJson(text);
    } catch (thrown) {
      const error = thrown as ParserError;
      const line = error.line ?? error.lineNumber ?? 1;
      const column = Math.max(error.column ?? error.columnNumber ?? 1, 1);
      throw errorAt({ line, column }, `Invalid ${isToml ? "TOML" : "JSON"}: ${causeOf(error)}`);
    }
  };

  const root = parse();
  if (!isTable(root)) {
    throw errorAt({ line: 1, column: 1 }, `The file must hold an object, not ${showValue(root)}`);
  }
  const findKey = isToml ? findTomlKey : findJsonKey;
  return {
    path,
    root,
    errorAt: (key, message, suggestion) =>
      errorAt(file.positionAt(findKey(text, key)), message, suggestion),
  };
};

export const readDocument = (path: string): Document => {
  try {
    return parseDocument(path, readText(path).text);
  } catch (error) {
    throw error instanceof FileError ? new UsageError(error.message, error.suggestion) : error;
  }
};
