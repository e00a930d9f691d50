// The `goccia:` modules, which the original engine has in place of globals, and `vitest`.

import type { LoadedModule, Resolution } from "../../compiler/modules/host.js";
import { defaultLanguageOptions } from "../../compiler/options.js";
import { semverNames } from "../../runtime/shim/goccia/semver-names.js";
import {
  toolModulePrefix,
  toolModules,
  type ToolModuleName,
} from "../../runtime/testing/modules.js";

const scheme = "goccia:";

/** Each is a global's members, so it is source like any other, for every backend and for bundles. */
const libraries: Readonly<Record<string, readonly [owner: string, members: string]>> = {
  "goccia:csv": ["CSV", "parse parseChunk stringify"],
  "goccia:tsv": ["TSV", "parse parseChunk stringify"],
  "goccia:json5": ["JSON5", "parse stringify"],
  "goccia:jsonl": ["JSONL", "parse parseChunk"],
  "goccia:toml": ["TOML", "parse"],
  "goccia:yaml": ["YAML", "parse parseDocuments"],
  "goccia:semver": [
    "Goccia.semver",
    `${Object.values(semverNames).join(" ")} classes functions ranges`,
  ],
};

const isToolModule = (id: string): id is ToolModuleName => Object.hasOwn(toolModules, id);

export const isBuiltInModule = (id: string): boolean =>
  Object.hasOwn(libraries, id) || isToolModule(id);

/** Null for any other specifier. Checking commands know the modules of all. */
export const resolveBuiltInModule = (specifier: string, command = "run"): Resolution | null => {
  const wanted = isToolModule(specifier) ? toolModules[specifier].command : command;
  const isOffered = [wanted, "lint", "check", "lsp"].includes(command);
  if (isBuiltInModule(specifier) && isOffered) return { kind: "module", id: specifier };
  if (!specifier.startsWith(scheme)) return null;
  const advice = isOffered
    ? `There are ${Object.keys(libraries).join(", ")}`
    : `Run this file with goccia ${wanted}`;
  return {
    kind: "failure",
    reason: "not-found",
    message: `Cannot find module '${specifier}'`,
    suggestion: advice,
  };
};

export const loadBuiltInModule = (id: string): LoadedModule => {
  if (isToolModule(id))
    return {
      kind: "values",
      fileName: id,
      exportNames: toolModules[id].exports.split(/\s+/),
      values: toolModulePrefix + id,
    };
  const [owner, members] = libraries[id];
  const text = `export const { ${members.split(/\s+/).join(", ")} } = ${owner};`;
  return { kind: "source", fileName: id, url: id, text, options: defaultLanguageOptions };
};
