import { extname } from "node:path";

/** In the order in which an import without an extension tries them. */
export const sourceExtensions: readonly string[] = [".js", ".jsx", ".ts", ".tsx", ".mjs", ".mts"];

export const dataExtensions: readonly string[] = [
  ".json",
  ".json5",
  ".jsonc",
  ".jsonl",
  ".toml",
  ".yaml",
  ".yml",
  ".csv",
  ".tsv",
  ".txt",
  ".md",
];

export const extensionOf = (path: string): string => extname(path).toLowerCase();

export const isDataFile = (path: string): boolean => dataExtensions.includes(extensionOf(path));

/** A declaration file holds nothing that runs. */
export const isSourceFile = (path: string): boolean =>
  sourceExtensions.includes(extensionOf(path)) && !/\.d\.m?ts$/i.test(path);
