// The forms of a bundle that rewrite a program the most, and so are held against its source.

import { posix } from "node:path";
import { bundle, splitBundle, type BundleOptions } from "../../compiler/emit/bundle/bundle.js";
import { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import type { ModuleHost, SourceModule } from "../../compiler/modules/host.js";
import { compatFeatures } from "../../compiler/options.js";
import type { Job, JobModules } from "../../sandbox/job.js";
import { hashOf, readRuntime } from "../build/bundle-options.js";

export const bundleForms = ["shaken", "minified", "split"] as const;
export type BundleForm = (typeof bundleForms)[number];

/** Modules by their path. */
type Files = Readonly<Record<string, SourceModule>>;

export interface BundleSource extends Partial<Omit<BundleOptions, "host">> {
  readonly host: ModuleHost;
  readonly entryId: string;
}

const entryName = "bundle.mjs";

const moduleOf = (fileName: string, text: string): [string, SourceModule] => [
  fileName,
  {
    kind: "source",
    fileName,
    url: `file:///${fileName}`,
    text,
    options: { sourceType: "module", compat: compatFeatures, strictTypes: false },
  },
];

/** The entry's file is `name`. Throws a CompileError if the program cannot be bundled. */
export const filesOfForm = (
  form: BundleForm,
  { entryId, ...given }: BundleSource,
  name = entryName,
): Files => {
  const options: BundleOptions = {
    readRuntime,
    pathOf: String,
    labelOf: posix.basename,
    cache: new ModuleCache(),
    // It runs where the source does, so each global is the host's.
    platform: { name: "node", hasGlobal: () => true },
    minify: form === "minified",
    ...given,
  };
  const files =
    form === "split"
      ? splitBundle(new Map([[entryId, name]]), options, hashOf).files
      : [{ ...bundle(entryId, options), name }];
  return Object.fromEntries(files.map((file) => moduleOf(file.name, file.code)));
};

/** The same job with a bundle in place of its entry. It runs in the sandbox, like any program. */
export const jobOfForm = (form: BundleForm, source: BundleSource, job: Job): Job => {
  const files = filesOfForm(form, source);
  const modules: JobModules = {
    load: (id) => files[id] ?? job.modules.load(id),
    resolve(request, importerId) {
      if (!Object.hasOwn(files, importerId)) return job.modules.resolve(request, importerId);
      const id = posix.join(posix.dirname(importerId), request.specifier);
      return Object.hasOwn(files, id)
        ? { kind: "module", id }
        : job.modules.resolve(request, job.entryId);
    },
  };
  return { ...job, mode: "js", modules, entryId: entryName, sources: { ...job.sources, ...files } };
};
