import {
  isNodeModule,
  isNotFound,
  loadNodeModule,
  otherSpellingOf,
  resolveNodeModule,
} from "../../../project/modules/node-modules.js";
import type { JobModules } from "../../job.js";

export const withNodeModules = (modules: JobModules): JobModules => {
  /** The host may have a module of its own whose id is `node:fs`. */
  const hostIds = new Set<string>();
  return {
    ...modules,
    async resolve(request, importerId) {
      const { specifier } = request;
      let resolution = await modules.resolve(request, importerId);
      if (isNotFound(resolution) && isNodeModule(specifier)) {
        const respelled = { ...request, specifier: otherSpellingOf(specifier) };
        resolution = await modules.resolve(respelled, importerId);
      }
      if (resolution.kind === "module") hostIds.add(resolution.id);
      return isNotFound(resolution) ? resolveNodeModule(specifier, resolution) : resolution;
    },
    load: (id) => (hostIds.has(id) ? null : loadNodeModule(id)) ?? modules.load(id),
  };
};
