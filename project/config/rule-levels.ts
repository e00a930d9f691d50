// A config's `rules` and `overrides`: how loudly `goccia lint` reports each rule, and where.

import { createRequire } from "node:module";
import { dirname, relative } from "node:path";
import { adjustableRules, levels, type Level } from "../../compiler/lint/levels.js";
import { isWithin, realPath, withForwardSlashes } from "../files/paths.js";
import type { Flag } from "../options/flag.js";
import { flags } from "../options/flags.js";
import { valuesOf, type Layer } from "../options/settings.js";
import { didYouMean, showValue } from "../options/wrong-value.js";
import { isTable, type Document } from "./document.js";
import type { KeyPath } from "./find-key.js";

const require = createRequire(import.meta.url);

interface RuleLevels {
  readonly holdsFor: (path: string) => boolean;
  readonly levels: readonly (readonly [code: string, level: Level])[];
}

/** They travel in a config's layer as if they were a flag. */
export const ruleLevels: Flag = { ...flags.lintFormat, name: "rules" };

const levelsAt = (document: Document, key: KeyPath, value: unknown): RuleLevels["levels"] => {
  if (!isTable(value))
    throw document.errorAt(key, `'rules' must be an object, not ${showValue(value)}`);
  return Object.entries(value).map(([code, given]) => {
    if (!adjustableRules.has(code)) {
      throw document.errorAt(
        [...key, code],
        `'${code}' is not a rule that has a level`,
        didYouMean(code, [...adjustableRules.keys()]) ?? "docs/lint.md says which rules have one",
      );
    }
    const level = levels.find((name) => name === given);
    if (level !== undefined) return [code, level];
    throw document.errorAt(
      [...key, code],
      `The level of '${code}' must be 'off', 'warn' or 'error', not ${showValue(given)}`,
    );
  });
};

/** The patterns are those of a .gitignore beside the config. */
const matcherOf = (document: Document, patterns: readonly string[]): RuleLevels["holdsFor"] => {
  const folder = realPath(dirname(document.path));
  const ignore: (options: { ignorecase: boolean }) => import("ignore").Ignore = require("ignore");
  const matcher = ignore({ ignorecase: false }).add(
    patterns.map((pattern) => pattern.replace(/^(!?)\.\//, "$1/")),
  );
  return (path) =>
    path !== folder &&
    isWithin(folder, path) &&
    matcher.ignores(withForwardSlashes(relative(folder, path)));
};

const overrideOf = (document: Document, value: unknown): RuleLevels => {
  const refuse = (message: string): never => {
    const example = `Write { "files": ["legacy/"], "rules": { "no-var": "warn" } }`;
    throw document.errorAt(["overrides"], message, example);
  };
  if (!isTable(value)) return refuse(`An override must be an object, not ${showValue(value)}`);
  const { files, rules, ...others } = value;
  const [other] = Object.keys(others);
  if (other !== undefined) return refuse(`An override has 'files' and 'rules', not '${other}'`);
  const patterns: unknown[] = Array.isArray(files) ? files : [files];
  if (!patterns.every((pattern): pattern is string => typeof pattern === "string" && !!pattern))
    return refuse(`An override's 'files' must be patterns, not ${showValue(files)}`);
  return {
    holdsFor: matcherOf(document, patterns),
    levels: levelsAt(document, ["overrides", "rules"], rules),
  };
};

export const ruleLevelsIn = (document: Document): RuleLevels[] => {
  const { rules = {}, overrides = [] } = document.root;
  if (!Array.isArray(overrides)) {
    const message = `'overrides' must be an array, not ${showValue(overrides)}`;
    throw document.errorAt(["overrides"], message);
  }
  return [
    { holdsFor: () => true, levels: levelsAt(document, ["rules"], rules) },
    ...overrides.map((override) => overrideOf(document, override)),
  ];
};

/** The levels that are set for a file, given by its real path. A later setting wins. */
export const levelsFor = (layers: readonly Layer[], path: string): ReadonlyMap<string, Level> =>
  new Map(
    layers
      .flatMap((layer) => valuesOf(layer, ruleLevels) as RuleLevels[])
      .flatMap((entry) => (entry.holdsFor(path) ? entry.levels : [])),
  );
