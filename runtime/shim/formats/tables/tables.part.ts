// The `CSV` and `TSV` globals.

import { isArray } from "../../../engine/primordials.js";
import {
  type Callable,
  type Properties,
  describe,
  isObject,
  requireString,
} from "../../support/operations.js";
import { createNamespace } from "../../support/properties.js";
import { matches } from "../../support/text.js";
import { type Chunk, toOffset } from "../chunks.js";
import { type TableOptions, parseTable, parseTableChunk } from "./read.js";
import type { Dialect } from "./rows.js";
import { stringifyTable } from "./write.js";

const dialectOf = (name: Dialect["name"], { delimiter = "," }: Properties): Dialect => {
  if (name === "TSV") return { name, delimiter: "\t", hasQuotes: false, isPadded: false };
  if (typeof delimiter === "string" && matches(/^[^"\r\n]$/, delimiter)) {
    return { name, delimiter, hasQuotes: true, isPadded: false };
  }
  throw new TypeError(
    `The delimiter must be one character, and no quote or line break: ${describe(delimiter)}`,
  );
};

const optionsOf = (name: Dialect["name"], options: unknown): TableOptions => {
  const settings: Properties = { __proto__: null, ...(isObject(options) ? options : {}) };
  return {
    dialect: dialectOf(name, settings),
    headers: !!(settings.headers ?? true),
    skipEmptyLines: !!settings.skipEmptyLines,
    escapeFormulas: !!settings.escapeFormulas,
  };
};

const callbackOf = (value: unknown): Callable | null =>
  typeof value === "function" ? (value as Callable) : null;

const createFormat = (name: Dialect["name"]): object =>
  createNamespace(name, {
    parse: (text: unknown, options: unknown = undefined, reviver: unknown = undefined): unknown[] =>
      parseTable(
        requireString(text, `The ${name} text`),
        optionsOf(name, options),
        callbackOf(reviver),
      ),

    parseChunk(text: unknown, options: unknown = undefined, start?: unknown, end?: unknown): Chunk {
      const source = requireString(text, `The ${name} text`);
      const { length } = source;
      return parseTableChunk(
        source,
        optionsOf(name, options),
        toOffset(start, 0, length),
        toOffset(end, length, length),
      );
    },

    stringify(data: unknown, options: unknown = undefined, replacer: unknown = undefined): string {
      if (data === undefined) throw new TypeError(`${name}.stringify requires an array of rows`);
      return isArray(data)
        ? stringifyTable(data, optionsOf(name, options), callbackOf(replacer))
        : "";
    },
  });

export const part = { CSV: createFormat("CSV"), TSV: createFormat("TSV") };
