// Where a file's imports lead, and whether any of them leads out of sight.

import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { examine } from "../../compiler/check.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { opaqueId, type ImportChecker } from "../../compiler/lint/rules/imports.js";
import type { Entry } from "../../project/entry.js";
import { ancestorsOf, statusOf } from "../../project/files/paths.js";

const isInPackage = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** Node's modules and installed packages never import the project. A workspace, which is a link, may. */
const isThirdParty = (specifier: string, importerId: string): boolean => {
  if (isBuiltin(specifier)) return true;
  const [name] = /^(?:@[^/]+\/)?[^/.#][^/]*/.exec(specifier) ?? [];
  if (name === undefined) return false;
  const folder = ancestorsOf(dirname(importerId))
    .map((ancestor) => join(ancestor, "node_modules", name))
    .find((path) => statusOf(path) !== undefined);
  return folder !== undefined && isInPackage(realpathSync(folder));
};

/** What a module's specifiers name: null where that cannot be told. Null too if it does not parse. */
export const targetsOf = (
  id: string,
  imports: ImportChecker,
): ReadonlyMap<string, string | null> | null => {
  const specifiers = imports.specifiersOf(id);
  const ids = imports.importsOf(id);
  const targetOf = (specifier: string, index: number): string | null => {
    if (ids[index] !== opaqueId) return ids[index];
    return isThirdParty(specifier, id) ? specifier : null;
  };
  return specifiers && new Map(specifiers.map((name, index) => [name, targetOf(name, index)]));
};

export interface Reach {
  /** All that a module imports, directly or not. It holds the module itself only in a cycle. */
  readonly ids: ReadonlySet<string>;
  /** Whether an import on the way could not be followed, and so may lead anywhere. */
  readonly isOpen: boolean;
}

/** Gives a function that finds a file's reach, and that asks about each module once. */
export const reachFinder = (): ((entry: Entry, imports: ImportChecker) => Reach) => {
  const known = new Map<string, boolean>();
  return ({ id: start }, imports) => {
    const losesTrack = (id: string): boolean => {
      const verdict =
        known.get(id) ?? [...(targetsOf(id, imports)?.values() ?? [null])].includes(null);
      known.set(id, verdict);
      return verdict;
    };
    const isOwn = (id: string): boolean =>
      id !== opaqueId && (isInPackage(start) || !isInPackage(id));
    const ids = new Set(imports.importsOf(start).filter(isOwn));
    // The set grows while it is read.
    for (const id of ids) for (const next of imports.importsOf(id).filter(isOwn)) ids.add(next);
    return { ids, isOpen: [start, ...ids].some(losesTrack) };
  };
};

export const lazilyImportedBy = (entry: Entry, imports: ImportChecker): string[] => {
  const { fileName, text, options } = entry.source;
  if (!/\bimport\s*\(/.test(text)) return [];
  const ids: string[] = [];
  examine(new SourceFile(fileName, text), options, [
    { ImportExpression: (node) => void ids.push(...imports.targetsOf(node, entry.id)) },
  ]);
  return ids;
};
