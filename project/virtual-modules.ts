// The modules that `--module` and `--modules` define, in the original engine's form.

import { isAbsolute, resolve, dirname } from "node:path";
import type { LoadedModule } from "../compiler/modules/host.js";
import { withoutEntryOptions } from "../compiler/options.js";
import { encode } from "../runtime/shim/wire/index.js";
import { isSourceFile } from "./files/extensions.js";
import { displayPath } from "./files/paths.js";
import { entriesOfFile } from "./injected-globals.js";
import { flags } from "./options/flags.js";
import type { Assignment, Settings } from "./options/settings.js";
import type { Pair } from "./options/value-types.js";
import { UsageError } from "./usage-error.js";

type Definition = readonly [address: string, descriptor: unknown];

const addressOf = (name: string, folder: string): string =>
  /^\.\.?\//.test(name) ? resolve(folder, name) : name;

const descriptorIn = (text: string): unknown => {
  try {
    const written: unknown = JSON.parse(text);
    return Object.hasOwn(Object(written), "content") ? written : { content: text };
  } catch {
    return { content: text };
  }
};

const definitionsOf = ({ flag, value }: Assignment): Definition[] => {
  if (value === undefined) return [];
  if (flag === flags.module) {
    const { name, value: text, folder } = value as Pair;
    return [[addressOf(name, folder), descriptorIn(text)]];
  }
  if (flag !== flags.modules) return [];
  const path = value as string;
  if (isSourceFile(path))
    throw new UsageError(
      `--modules has '${displayPath(path)}', but a manifest is not run`,
      "Write it as JSON, JSON5, TOML or YAML",
    );
  return entriesOfFile(path, "modules").map(([name, descriptor]) => [
    addressOf(name, dirname(path)),
    descriptor,
  ]);
};

const moduleOf = ([address, descriptor]: Definition, { language }: Settings): LoadedModule => {
  const { type = "javascript", content } = Object(descriptor);
  const fileName = isAbsolute(address) ? displayPath(address) : address;
  const exporting = (values: object): LoadedModule => ({
    kind: "values",
    fileName,
    exportNames: Object.keys(values),
    values: encode(Object.values(values)),
  });
  const refuse = (need: string): never => {
    throw new UsageError(`The module '${fileName}' needs ${need}`);
  };
  if (address.startsWith("goccia:"))
    refuse("another name: those that start with 'goccia:' are built in");
  if (type === "json" && content !== undefined)
    return exporting({
      ...(typeof content === "object" && !Array.isArray(content) && content),
      default: content,
    });
  if (typeof content !== "string") return refuse("a 'content' that is text");
  if (type === "text") return exporting({ default: content });
  if (type === "bytes")
    return /^[A-Za-z\d+/]*={0,2}$/.test(content)
      ? exporting({ default: new Uint8Array(Buffer.from(content, "base64")) })
      : refuse("a 'content' in base64");
  if (type !== "javascript" && type !== "typescript")
    refuse("a 'type' of javascript, typescript, json, text or bytes");
  return {
    kind: "source",
    fileName,
    url: address,
    text: content,
    options: { ...withoutEntryOptions(language), sourceType: "module" },
  };
};

/** By address. A later one replaces an earlier one. */
export const virtualModulesOf = (settings: Settings): Map<string, LoadedModule> =>
  new Map(
    settings.layers
      .flat()
      .flatMap(definitionsOf)
      .map((definition) => [definition[0], moduleOf(definition, settings)]),
  );
