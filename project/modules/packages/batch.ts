// A package may have hundreds of modules, and each question of a child's is a round trip. So a
// module of a package comes with all the others that it seems to need.

import type { BatchedModule, ModuleBatch } from "../../../runtime/modules/batch.js";
import type { FileHost } from "../file-host.js";
import { likelyRequests } from "./scan.js";

/** In characters. What does not fit is asked for when it is needed. */
const batchSize = 8 * 1024 * 1024;

/** Null if the first module itself cannot be read, or does not fit. */
export const collectBatch = (
  host: Pick<FileHost, "resolve" | "read">,
  firstId: string,
  isInPackage: (id: string) => boolean,
): ModuleBatch | null => {
  const modules: BatchedModule[] = [];
  const reached = new Set([firstId]);
  let room = batchSize;
  // The set grows while it is read.
  for (const id of reached) {
    const loaded = host.read(id);
    if (loaded.kind === "failure" || loaded.kind === "values" || loaded.text.length > room)
      continue;
    room -= loaded.text.length;
    const requests = loaded.kind === "source" ? likelyRequests(loaded.text) : [];
    const resolutions = requests.flatMap((request) => {
      const resolution = host.resolve(request, id);
      if (resolution.kind !== "module" || !isInPackage(resolution.id)) return [];
      reached.add(resolution.id);
      return { specifier: request.specifier, isRequire: request.isRequire, id: resolution.id };
    });
    modules.push({ id, loaded, resolutions });
  }
  return modules.length === 0 ? null : { kind: "batch", modules };
};
