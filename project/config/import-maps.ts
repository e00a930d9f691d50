import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  mergeImportMaps,
  normaliseImportMap,
  type Addresses,
  type ImportMap,
} from "../modules/import-map.js";
import type { Flag } from "../options/flag.js";
import { flags } from "../options/flags.js";
import { valuesOf, type Layer } from "../options/settings.js";
import type { Pair } from "../options/value-types.js";
import { didYouMean, showValue } from "../options/wrong-value.js";
import { isTable, readDocument, type Document, type Table } from "./document.js";
import type { KeyPath } from "./find-key.js";

const tableAt = (document: Document, key: KeyPath, value: unknown = {}): Table => {
  if (isTable(value)) return value;
  throw document.errorAt(key, `'${key.at(-1)}' must be an object, not ${showValue(value)}`);
};

const addressesAt = (document: Document, key: KeyPath, value: unknown): Addresses => {
  const addresses = tableAt(document, key, value);
  for (const [name, address] of Object.entries(addresses)) {
    if (typeof address === "string" || address === null) continue;
    throw document.errorAt(
      [...key, name],
      `'${name}' must map to a path, not ${showValue(address)}`,
    );
  }
  return addresses;
};

/** The `imports` and `scopes` of a config or of an import map's file. */
export const importMapIn = (document: Document): ImportMap => {
  const { root, path } = document;
  const imports = addressesAt(document, ["imports"], root.imports);
  const scopes = Object.entries(tableAt(document, ["scopes"], root.scopes)).map(
    ([prefix, value]) => [prefix, addressesAt(document, ["scopes", prefix], value)] as const,
  );
  return normaliseImportMap({ imports, scopes: Object.fromEntries(scopes) }, pathToFileURL(path));
};

const readImportMap = (path: string): ImportMap => {
  const document = readDocument(path);
  const keys = Object.keys(document.root);
  // The standard lets other keys be, but with nothing else they can only be a mistake.
  if (keys.length > 0 && !keys.includes("imports") && !keys.includes("scopes")) {
    const suggestion = didYouMean(keys[0], ["imports", "scopes"]);
    throw document.errorAt(
      [keys[0]],
      "An import map holds its entries under 'imports'",
      suggestion,
    );
  }
  return importMapIn(document);
};

/** An alias's target is a path as a shell would take it, unless it is a URL. */
const aliasMap = ({ name, value, folder }: Pair): ImportMap => {
  const path = resolve(folder, value) + (name.endsWith("/") ? "/" : "");
  const address = /^[a-z][a-z\d+.-]+:/i.test(value) ? value : pathToFileURL(path).href;
  return normaliseImportMap({ imports: { [name]: address } }, pathToFileURL(`${folder}/`));
};

/** A config's own `imports` and `scopes` travel in its layer as if they were a flag. */
export const inlineImportMap: Flag = { ...flags.importMap, name: "imports" };

export const importMapOf = (layers: readonly Layer[]): ImportMap =>
  mergeImportMaps(
    layers.flatMap((layer) => [
      ...(valuesOf(layer, flags.importMap) as string[]).map(readImportMap),
      ...(valuesOf(layer, inlineImportMap) as ImportMap[]),
      ...(valuesOf(layer, flags.alias) as Pair[]).map(aliasMap),
    ]),
  );
