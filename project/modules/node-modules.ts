// Node's modules, for an import that nothing of the host's answers.

import type { ModuleFailure, Resolution, ValuesModule } from "../../compiler/modules/host.js";
import { exportNamesOf, nodeModules } from "../../runtime/shim/node/catalogue.js";
import { nodePrefix } from "../../runtime/shim/node/contract.js";

const nameIn = (specifier: string): string =>
  specifier.startsWith(nodePrefix) ? specifier.slice(nodePrefix.length) : specifier;

export const isNodeModule = (specifier: string): boolean =>
  Object.hasOwn(nodeModules, nameIn(specifier));

export const isNotFound = (resolution: Resolution): resolution is ModuleFailure =>
  resolution.kind === "failure" && resolution.reason === "not-found";

/** `fs` for `node:fs`, and the reverse: a host's module of either name wins for both. */
export const otherSpellingOf = (specifier: string): string =>
  specifier.startsWith(nodePrefix) ? nameIn(specifier) : nodePrefix + specifier;

const listing = `Node's modules here are ${Object.keys(nodeModules).join(", ")}`;

/** What becomes of a specifier for which the host has nothing. */
export const resolveNodeModule = (specifier: string, failure: ModuleFailure): Resolution => {
  if (isNodeModule(specifier)) return { kind: "module", id: nodePrefix + nameIn(specifier) };
  if (/^[./]|^file:/.test(specifier)) {
    const isDenied = failure.suggestion?.startsWith("There are no files") === true;
    return isDenied
      ? { ...failure, suggestion: "Files cannot be imported here: read one with 'fs'" }
      : failure;
  }
  // Advice that there are no Node modules is untrue here, but what follows it still holds.
  const advice = failure.suggestion?.replace(/^[^;]*\bNode(?:'s)? modules[^;]*(?:; |$)/, "") ?? "";
  const others = advice.replace(/^import only/, "The host also offers").replace(/^use the.*/, "");
  return { ...failure, suggestion: others === "" ? listing : `${listing}. ${others}` };
};

/** The realm has the values, and is told only which. Null for any other id. */
export const loadNodeModule = (id: string): ValuesModule | null =>
  id.startsWith(nodePrefix) && isNodeModule(id)
    ? {
        kind: "values",
        fileName: id,
        exportNames: exportNamesOf(nodeModules[nameIn(id)]!),
        values: id,
      }
    : null;
