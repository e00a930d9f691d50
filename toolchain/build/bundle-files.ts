// One entry as a bundle and its source map.

import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { bundle } from "../../compiler/emit/bundle/bundle.js";
import type { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import type { ValuesModule } from "../../compiler/modules/host.js";
import { realPath, withForwardSlashes } from "../../project/files/paths.js";
import { distributionFolder } from "../../project/installation/paths.js";
import type { Settings } from "../../project/options/settings.js";
import type { Entry } from "../../project/entry.js";
import { isNamedExternal } from "../../project/modules/externals.js";
import type { Project } from "../../project/project.js";
import { filesWithMap } from "./map-files.js";
import type { Product } from "./product.js";

export interface BundleRequest {
  readonly project: Project;
  readonly entry: Entry;
  /** Null for standard output. */
  readonly outputPath: string | null;
  readonly cache: ModuleCache;
  readonly onLookUp: (path: string) => void;
}

const globalsOf = async (settings: Settings): Promise<ValuesModule | undefined> => {
  if (settings.global.length === 0 && settings.globals.length === 0) return undefined;
  const { injectedGlobals } = await import("../../project/injected-globals.js");
  const { encode } = await import("../../runtime/shim/wire/encode.js");
  const globals = injectedGlobals(settings);
  const values = encode(Object.values(globals));
  return { kind: "values", fileName: "", exportNames: Object.keys(globals), values };
};

export const bundleFiles = async (request: BundleRequest): Promise<Product> => {
  const { project, entry, outputPath, cache, onLookUp } = request;
  const { settings } = entry;
  const outputFolder = dirname(realPath(outputPath ?? "-"));
  const pathFrom = (folder: string) => (id: string) => withForwardSlashes(relative(folder, id));

  const { code, createMap, inputIds, warnings } = bundle(entry.id, {
    host: project.createHost(entry.id, {
      sources: { [entry.id]: entry.source },
      isExternal: (specifier, isBare) => isBare || isNamedExternal(settings.external, specifier),
      onLookUp,
    }),
    readRuntime: (path) => readFileSync(join(distributionFolder, path), "utf8"),
    pathOf: pathFrom(outputFolder),
    labelOf: pathFrom(dirname(entry.id)),
    globals: await globalsOf(settings),
    allowedHosts: settings.allowedHosts,
    functionConstructor: settings.unsafeFunctionConstructor,
    minify: settings.minify,
    cache,
  });

  return { inputIds, warnings, files: filesWithMap(outputPath, code, createMap, settings) };
};
