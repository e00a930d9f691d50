// What one config file says, checked against the table of flags.

import { dirname, resolve } from "node:path";
import type { Flag } from "../options/flag.js";
import { allFlags, flagsNamed, namesOf } from "../options/flags.js";
import { assign, type Assignment, type Layer } from "../options/settings.js";
import { didYouMean, showValue, wrongValue } from "../options/wrong-value.js";
import type { Document } from "./document.js";
import { importMapIn, inlineImportMap } from "./import-maps.js";
import { ruleLevels, ruleLevelsIn } from "./rule-levels.js";
import { ownKeys } from "./schema.js";

export interface ConfigFile {
  readonly document: Document;
  /** The paths that it extends; a later one wins. */
  readonly bases: readonly string[];
  readonly layer: Layer;
}

const nearestKey = (key: string): string | null => {
  const keys = [...allFlags.flatMap(namesOf), ...ownKeys];
  const exact = [key, `compat-${key}`, `unsafe-${key}`, `max-${key}`].find((other) =>
    keys.includes(other),
  );
  return exact === undefined ? didYouMean(key, keys) : `Did you mean '${exact}'?`;
};

const unknownKey = (document: Document, key: string): Error => {
  const asFlag = key
    .replace(/^--/, "")
    .replace(/_|(?<=[a-z])(?=[A-Z])/g, "-")
    .toLowerCase();
  const suggestion =
    asFlag === "config" || asFlag === "no-config"
      ? "Only the command line can choose a config; 'extends' builds on another"
      : nearestKey(asFlag);
  return document.errorAt(
    [key],
    `Unknown key '${key}'`,
    suggestion ?? "A key is a flag's name without its dashes: see 'goccia run --help'",
  );
};

const readKey = (document: Document, key: string, value: unknown): Assignment[] => {
  // The original engine's configs may have one of these alone, or a manifest in place.
  if (/^modules?$/.test(key) && typeof value === "string") return readKey(document, key, [value]);
  if (key === "modules" && value === Object(value) && !Array.isArray(value))
    return readKey(
      document,
      "module",
      Object.entries(value as object).map(([name, module]) => `${name}=${JSON.stringify(module)}`),
    );
  const named = flagsNamed(key);
  if (named.length === 0) throw unknownKey(document, key);
  const read = (name: string, item: unknown): Assignment[] => {
    const taken = assign(named, ({ type }: Flag) => type.fromConfig(item, dirname(document.path)));
    if (taken.length > 0) return taken;
    throw document.errorAt([key], ...wrongValue(name, named, item));
  };
  const [flag] = named;
  if (!flag.list) return read(`'${key}'`, value);
  if (!Array.isArray(value)) {
    const suggestion = typeof value === "string" ? `Write [${showValue(value)}]` : null;
    throw document.errorAt([key], `'${key}' must be an array, not ${showValue(value)}`, suggestion);
  }
  if (value.length === 0) return [{ flag, value: undefined }];
  return value.flatMap((item) => read(`Each item of '${key}'`, item));
};

const basesOf = (document: Document): string[] => {
  const { extends: written = [] } = document.root;
  return (Array.isArray(written) ? written : [written]).map((base: unknown) => {
    if (typeof base === "string" && base !== "") return resolve(dirname(document.path), base);
    throw document.errorAt(["extends"], `'extends' must be a path, not ${showValue(base)}`);
  });
};

export const interpretConfig = (document: Document): ConfigFile => ({
  document,
  bases: basesOf(document),
  layer: [
    { flag: inlineImportMap, value: importMapIn(document) },
    ...ruleLevelsIn(document).map((value) => ({ flag: ruleLevels, value })),
    ...Object.entries(document.root)
      .filter(([key]) => !ownKeys.includes(key))
      .flatMap(([key, value]) => readKey(document, key, value)),
  ],
});
