// The declarations of a data file, from its contents.

import { extensionOf } from "../../project/files/extensions.js";
import { FileError } from "../../project/files/file-error.js";
import { readBytes } from "../../project/files/text.js";
import { dataFileOf } from "../../project/modules/data-file.js";
import { dataReader } from "../../project/modules/data-reader.js";
import { decode } from "../../runtime/shim/wire/index.js";

/** Beyond these, a type would cost more to check than it tells. */
const mostListedRows = 1000;
const deepest = 32;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Records in one place share one type, in which a key that some lack is optional. */
const recordType = (records: readonly Record<string, unknown>[], depth: number): string => {
  const columns = new Map<string, unknown[]>();
  for (const [key, value] of records.flatMap((record) => Object.entries(record))) {
    if (!columns.has(key)) columns.set(key, []);
    columns.get(key)!.push(value);
  }
  const members = [...columns].map(([key, values]) => {
    const mark = values.length < records.length ? "?" : "";
    return `${JSON.stringify(key)}${mark}: ${typeOfAll(values, depth + 1)};`;
  });
  return `{ ${members.join(" ")} }`;
};

const typeOfAll = (values: readonly unknown[], depth = 0): string => {
  if (depth > deepest) return "unknown";
  const distinct = [...new Set(values)];
  const records = distinct.filter(isRecord);
  const arrays = distinct.filter((value) => Array.isArray(value));
  const types = new Set<string>(
    distinct
      .filter((value) => typeof value !== "object" || value === null)
      .map((value) => (value === null ? "null" : typeof value)),
  );
  if (records.length > 0) types.add(recordType(records, depth));
  if (arrays.length > 0) types.add(`(${typeOfAll(arrays.flat(), depth + 1)})[]`);
  return [...types].join(" | ") || "never";
};

const exportOf = (local: string, name: string): string => {
  const isWord = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
  return `export { ${local} as ${isWord ? name : JSON.stringify(name)} };\n`;
};

const declareEach = (exported: readonly (readonly [string, unknown])[]): string =>
  exported
    .map(([name, value], index) => {
      return `declare const value${index}: ${typeOfAll([value])};\n${exportOf(`value${index}`, name)}`;
    })
    .join("") + "export {};\n";

/** Only `export =` can have an index signature, for `rows[index]` after `import * as rows`. */
const declareRows = (rows: readonly unknown[], hasDefault: boolean): string => {
  const names = Object.keys(rows.slice(0, mostListedRows));
  const row = `type Row = ${typeOfAll(rows)};\n`;
  if (hasDefault) {
    const exports = [exportOf("rows", "default"), ...names.map((name) => exportOf("row", name))];
    return `${row}declare const row: Row, rows: Row[];\n${exports.join("")}`;
  }
  const members = names.map((name) => `"${name}": Row;`).join(" ");
  return `${row}declare const rows: { [index: string]: Row; ${members} };\nexport = rows;\n`;
};

/** Null if the file cannot be read as data, which the linter reports at its import. */
export const declareDataFile = (path: string): string | null => {
  try {
    const hasDefault = extensionOf(path) === ".json";
    const module = dataReader().parseDataModule(dataFileOf(readBytes(path), path, hasDefault));
    if (module.kind !== "values") return null;
    const values = decode(module.values) as unknown[];
    const exported = module.exportNames.map((name, index) => [name, values[index]] as const);
    const count = exported.length - Number(hasDefault);
    const isList = count > 0 && exported.slice(0, count).every(([name], at) => name === `${at}`);
    return isList ? declareRows(values.slice(0, count), hasDefault) : declareEach(exported);
  } catch (error) {
    if (error instanceof FileError) return null;
    throw error;
  }
};
