// https://tc39.es/ecma426/

import { SourceFile } from "../diagnostics/source-file.js";
import type { Output } from "./printer/output.js";

export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

const encodeUnsigned = (value: number): string =>
  value < 32 ? digits[value] : digits[32 | (value & 31)] + encodeUnsigned(value >>> 5);

const encodeDelta = (delta: number): string =>
  encodeUnsigned(delta < 0 ? 1 - 2 * delta : 2 * delta);

/** Numbers each item as it is first seen. */
const indexIn = <Item>(indexes: Map<Item, number>, item: Item): number => {
  const known = indexes.get(item);
  if (known !== undefined) return known;
  indexes.set(item, indexes.size);
  return indexes.size - 1;
};

/** A source's name is read as a URL, so what means something in one is escaped. */
export const pathToUrl = (path: string): string =>
  path.replace(/[%#?\\\p{Cc}\u2028\u2029]|^ | $|(?<=^[^/]*):/gu, encodeURIComponent);

/** The map of all that was printed. `nameOf` gives a source's URL, relative to the map. */
export const createSourceMap = (
  output: Output,
  nameOf: (file: SourceFile) => string,
): SourceMap => {
  const { lineStarts } = new SourceFile("", output.text);
  const sources = new Map<SourceFile, number>();
  const names = new Map<string, number>();
  const last = { line: 0, column: 0, source: 0, originalLine: 1, originalColumn: 1, name: 0 };
  let lastSource: SourceFile | null = null;
  let mappings = "";
  let separator = "";

  for (const { generated, source, original, name } of output.marks) {
    if (source === null && lastSource === null) continue;
    lastSource = source;
    if (generated >= lineStarts[last.line + 1]) {
      const line = lineAt(lineStarts, generated, last.line + 1);
      separator = ";".repeat(line - last.line);
      last.line = line;
      last.column = 0;
    }
    const column = generated - lineStarts[last.line];
    let segment = separator + encodeDelta(column - last.column);
    last.column = column;
    separator = ",";
    if (source !== null) {
      const sourceIndex = indexIn(sources, source);
      const position = source.positionAt(original);
      segment +=
        encodeDelta(sourceIndex - last.source) +
        encodeDelta(position.line - last.originalLine) +
        encodeDelta(position.column - last.originalColumn);
      last.source = sourceIndex;
      last.originalLine = position.line;
      last.originalColumn = position.column;
      if (name !== null) {
        const nameIndex = indexIn(names, name);
        segment += encodeDelta(nameIndex - last.name);
        last.name = nameIndex;
      }
    }
    mappings += segment;
  }

  return {
    version: 3,
    sources: [...sources.keys()].map(nameOf),
    sourcesContent: [...sources.keys()].map(({ text }) => text.replace(/^\uFEFF/u, "")),
    names: [...names.keys()],
    mappings,
  };
};

/** The line that holds the offset, searching from one at or before it in doubling steps. */
const lineAt = (starts: readonly number[], offset: number, line: number, step = 1): number => {
  if (starts[line + step] <= offset) return lineAt(starts, offset, line + step, step * 2);
  return step === 1 ? line : lineAt(starts, offset, line);
};
