// Entries as a bundle, with its maps and its licences.

import { dirname, join, relative } from "node:path";
import {
  bundle,
  splitBundle,
  type BundleOptions,
  type SplitBundle,
} from "../../compiler/emit/bundle/bundle.js";
import type { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import type { Entry } from "../../project/entry.js";
import { realPath, withForwardSlashes } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { createBundleHost } from "./bundle-host.js";
import { bundleOptionsOf, hashOf } from "./bundle-options.js";
import { filesWithMap } from "./map-files.js";
import type { OutputFile, Product } from "./product.js";

export interface BuildContext {
  readonly project: Project;
  readonly cache: ModuleCache;
  readonly onLookUp: (path: string) => void;
}

export interface BundleRequest extends BuildContext {
  readonly entry: Entry;
  /** Null for standard output. */
  readonly outputPath: string | null;
}

interface Layout {
  readonly entries: readonly Entry[];
  /** Where a file goes, by the bundler's name for it. */
  readonly pathOf: (name: string) => string | null;
  readonly noticesPath: string | null;
  readonly make: (options: BundleOptions) => SplitBundle;
}

/** With no file to write them to, the notices end the bundle. */
const noticesFile = (path: string | null, text: string): OutputFile => ({
  path,
  content:
    path === null
      ? text
          .replace(/^/gm, "//! ")
          .replace(/<\/(?=script)|<(?=!--)/gi, "$& ")
          .concat("\n")
      : text,
});

const productOf = async (
  { project, cache, onLookUp }: BuildContext,
  { entries, pathOf, noticesPath, make }: Layout,
): Promise<Product> => {
  const [{ id: entryId, settings }] = entries;
  const host = createBundleHost(project, entries, onLookUp);
  const pathFrom = (folder: string, id: string): string => withForwardSlashes(relative(folder, id));
  const { files, inputIds, warnings, idsWithUndeclared } = make({
    ...(await bundleOptionsOf(settings)),
    host,
    cache,
    pathOf: (id, name) => pathFrom(dirname(realPath(pathOf(name) ?? "-")), id),
    labelOf: (id) => pathFrom(dirname(entryId), id),
  });

  const suspects = new Set(
    [...idsWithUndeclared, ...host.unresolved.keys()].filter((id) => host.packageOf(id) === null),
  );
  const linted =
    suspects.size === 0
      ? []
      : (await import("./lint-warnings.js")).lintWarnings(project, host, suspects, entryId);
  const contents = settings.platform || settings.analyze ? await import("./contents.js") : null;
  const notices = settings.platform ? contents!.noticesOf(files, host) : null;
  const outputs = files.flatMap((file) => {
    const [code, ...map] = filesWithMap(pathOf(file.name), file.code, file.createMap, settings);
    return [settings.analyze ? { ...code, shares: contents!.sharesOf(file, host) } : code, ...map];
  });
  const isNew = ({ fileName, line, column }: (typeof linted)[number]): boolean =>
    !warnings.some(
      (other) => other.fileName === fileName && other.line === line && other.column === column,
    );
  return {
    inputIds,
    warnings: [...warnings, ...linted.filter(isNew)],
    files: notices === null ? outputs : [...outputs, noticesFile(noticesPath, notices)],
  };
};

export const bundleFiles = ({ entry, outputPath, ...context }: BundleRequest): Promise<Product> =>
  productOf(context, {
    entries: [entry],
    pathOf: () => outputPath,
    noticesPath: outputPath && `${outputPath}.LICENSE.txt`,
    make(options) {
      const whole = bundle(entry.id, options);
      return { ...whole, files: [whole] };
    },
  });

/** `outputs` has each entry's path, at or below `folder`. */
export const splitBundleFiles = (
  context: BuildContext,
  outputs: ReadonlyMap<Entry, string>,
  folder: string,
): Promise<Product> => {
  const names = new Map(
    [...outputs].map(([{ id }, path]) => [id, withForwardSlashes(relative(folder, path))]),
  );
  return productOf(context, {
    entries: [...outputs.keys()],
    pathOf: (name) => join(folder, name),
    noticesPath: join(folder, "bundle.LICENSE.txt"),
    make: (options) => splitBundle(names, options, hashOf),
  });
};
