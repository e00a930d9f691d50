// The modules of a bundle.

import { isBuiltin } from "node:module";
import type { ModuleFailure } from "../../compiler/modules/host.js";
import type { Entry } from "../../project/entry.js";
import { displayPath } from "../../project/files/paths.js";
import { refused } from "../../project/modules/failures.js";
import type { FileHost } from "../../project/modules/file-host.js";
import { bundlingOf } from "../../project/platform.js";
import type { Project } from "../../project/project.js";

export interface BundleHost extends FileHost {
  /** By importer, the specifiers that stay imports although nothing resolves them here. */
  readonly unresolved: ReadonlyMap<string, readonly string[]>;
}

/** The settings of the first entry hold. */
export const createBundleHost = (
  project: Project,
  entries: readonly Entry[],
  onLookUp: (path: string) => void,
): BundleHost => {
  const [{ id: firstId, settings }] = entries;
  const sources = Object.fromEntries(entries.map(({ id, source }) => [id, source]));
  const host = project.createHost(firstId, { ...bundlingOf(settings), sources, onLookUp });
  const importers = new Map<string, string>();
  const unresolved = new Map<string, string[]>();

  const lackOfNode = (specifier: string, importerId: string): ModuleFailure => {
    const chain = [importerId];
    while (importers.has(chain[0])) chain.unshift(importers.get(chain[0])!);
    return refused(
      specifier,
      `it is Node's, and --platform=${settings.platform} lacks it. It is reached by ${chain.map((id) => displayPath(id)).join(" > ")}`,
      `Build with --platform=node, or pass --external=${specifier} if the host has it`,
    );
  };

  return {
    ...host,
    unresolved,
    resolve(request, importerId) {
      const { specifier } = request;
      const found = host.resolve(request, importerId);
      if (found.kind === "failure")
        return settings.platform && isBuiltin(specifier)
          ? lackOfNode(specifier, importerId)
          : found;
      if (found.kind === "module" && !importers.has(found.id) && !(found.id in sources))
        importers.set(found.id, importerId);
      if (found.kind === "external" && found.unresolved)
        unresolved.set(importerId, [...(unresolved.get(importerId) ?? []), specifier]);
      return found;
    },
  };
};
