// Joins a program's modules, and the parts of the runtime that they use, into one module or a few.

import type { ModuleHost, ValuesModule } from "../../modules/host.js";
import type { Platform } from "../../platforms.js";
import { shimPrelude } from "../../shim/prelude.js";
import type { Definitions } from "../fold/defines.js";
import { minify } from "../minify/minify.js";
import type { Output } from "../printer/output.js";
import { createSourceMap, pathToUrl, type SourceMap } from "../source-map.js";
import { Assembler } from "./assemble.js";
import { hashNames, provisionalName, specifierFrom, type Hash } from "./chunk-names.js";
import type { Chunk } from "./chunks.js";
import type { BundleContext } from "./context.js";
import { runtimeChunk, writeOneFile, writeSplitFiles } from "./files.js";
import { Helpers, type ReadRuntime } from "./helpers.js";
import { rememberingHost } from "./load.js";
import { Names } from "./names.js";
import { textsByOwner } from "./owners.js";
import { planBundle, type BundlePlan } from "./plan.js";
import { ModuleCache } from "./prepare.js";
import { shimPartsFor } from "./shim.js";
import { stemOf, Variables } from "./variables.js";
import type { Warning } from "./warnings.js";

export interface BundleOptions {
  readonly host: ModuleHost;
  readonly readRuntime: ReadRuntime;
  /** A module's path from the folder of one of the bundle's files, for its map. */
  readonly pathOf: (id: string, fileName: string) => string;
  /** A module's name in the comment above its code. It must not depend on the current folder. */
  readonly labelOf: (id: string) => string;
  /** With one, unused code is dropped, and `minify` rewrites what is left. */
  readonly platform?: Platform;
  readonly definitions?: Definitions;
  /** Globals to define within the bundle. */
  readonly globals?: ValuesModule;
  readonly allowedHosts?: readonly string[];
  readonly functionConstructor?: boolean;
  readonly minify?: boolean;
  readonly cache?: ModuleCache;
}

export interface BundleFile {
  /** Its path from the output folder, with forward slashes. */
  readonly name: string;
  readonly code: string;
  readonly createMap: () => SourceMap;
  /** The code of each module, and of the other owners of `owners.ts`. */
  readonly textsByOwner: () => Map<string, string>;
}

interface Findings {
  readonly inputIds: readonly string[];
  readonly warnings: readonly Warning[];
  /** The modules that use a name which nothing declares. */
  readonly idsWithUndeclared: readonly string[];
}

export interface Bundle extends BundleFile, Findings {}

export interface SplitBundle extends Findings {
  /** Those of the entries come first, in their order. */
  readonly files: readonly BundleFile[];
}

const defineGlobals = ({ plan, variables }: BundleContext, globals: ValuesModule): void => {
  const modules = [...plan.included.values()];
  for (const name of globals.exportNames) {
    if (!modules.some(({ checked }) => checked.globals.has(name))) continue;
    variables.declare(`let ${name} = ${variables.dataValue(globals, name)};`);
  }
};

const planFor = (
  entryIds: readonly string[],
  options: BundleOptions,
  cache: ModuleCache,
  splits: boolean,
): BundlePlan => {
  const { platform, definitions } = options;
  const isHosted = platform !== undefined;
  const loading = {
    host: rememberingHost(options.host),
    cache,
    variant: { isHosted, definitions },
    shakes: isHosted,
    requiresFromHost: platform?.name === "node",
  };
  return planBundle(entryIds, loading, splits);
};

const rewriteModules = (
  plan: BundlePlan,
  options: BundleOptions,
  cache: ModuleCache,
  lazySpecifier: BundleContext["lazySpecifier"],
): [Assembler, BundleContext] => {
  const platform = options.platform ?? null;
  const prelude = shimPrelude(shimPartsFor(plan, platform, options.globals), {
    readPart: (name) => options.readRuntime(`realm/shim-${name}.js`),
    allowedHosts: options.allowedHosts,
  });
  const names = new Names(plan, cache.namesInPrelude(prelude.code));
  const helpers = new Helpers(options.readRuntime, names, cache);
  const context: BundleContext = {
    plan,
    platform,
    names,
    helpers,
    variables: new Variables(plan, names, helpers),
    boundNames: prelude.boundNames,
    injectedNames: new Set(options.globals?.exportNames),
    allowsFunctionConstructor: options.functionConstructor ?? false,
    lazySpecifier,
    mirrors: new Map(),
    idsWithUndeclared: [],
  };
  if (options.globals !== undefined) defineGlobals(context, options.globals);
  return [new Assembler(context, prelude, options.labelOf), context];
};

const finish = (
  name: string,
  readable: Output,
  plan: BundlePlan,
  options: BundleOptions,
): BundleFile => {
  const isOwnCode = (owner: string): boolean => plan.included.get(owner)?.isPackage === false;
  const output = options.minify ? minify(readable, { rewrites: plan.shakes, isOwnCode }) : readable;
  const createMap = (): SourceMap => {
    const ids = new Map([...plan.included].map(([id, { checked }]) => [checked.file, id]));
    return createSourceMap(output, (file) =>
      pathToUrl(options.pathOf(ids.get(file) as string, name)),
    );
  };
  return { name, code: output.text, createMap, textsByOwner: () => textsByOwner(output) };
};

const findingsOf = (
  { graph, warnings }: BundlePlan,
  { idsWithUndeclared }: BundleContext,
): Findings => ({
  idsWithUndeclared,
  inputIds: [...graph.modules.keys()],
  warnings,
});

/** Throws a CompileError if a module is not valid, or an import leads nowhere. */
export const bundle = (entryId: string, options: BundleOptions): Bundle => {
  const cache = options.cache ?? new ModuleCache();
  const plan = planFor([entryId], options, cache, false);
  const [assembler, context] = rewriteModules(plan, options, cache, String);
  const output = writeOneFile(plan.chunks[0], assembler, context);
  return { ...finish("", output, plan, options), ...findingsOf(plan, context) };
};

/** As `bundle`, for entries that share chunks. `entryNames` has the file of each, by its id. */
export const splitBundle = (
  entryNames: ReadonlyMap<string, string>,
  options: BundleOptions,
  hash: Hash,
): SplitBundle => {
  const cache = options.cache ?? new ModuleCache();
  const plan = planFor([...entryNames.keys()], options, cache, true);
  const names = new Map<Chunk, string>([[runtimeChunk, provisionalName("runtime", 0)]]);
  const namesByUnit = new Map<string, string>();
  const lazyNames = new Map<string, string>();
  for (const chunk of plan.chunks) {
    const { root } = chunk;
    const stem = root === null ? "chunk" : stemOf(plan.graph.get(root.id));
    const name = root?.isEntry
      ? (entryNames.get(root.id) as string)
      : provisionalName(stem, names.size);
    names.set(chunk, name);
    if (root?.isEntry === false) lazyNames.set(root.id, name);
    for (const unit of chunk.units) namesByUnit.set(unit, name);
  }
  const nameOf = (chunk: Chunk): string => names.get(chunk) as string;
  const [assembler, context] = rewriteModules(plan, options, cache, (id, unit) =>
    specifierFrom(namesByUnit.get(unit) as string, lazyNames.get(id) as string),
  );
  const outputs =
    plan.chunks.length === 1
      ? new Map([[plan.chunks[0], writeOneFile(plan.chunks[0], assembler, context)]])
      : writeSplitFiles(assembler, context, { nameOf, isMinified: options.minify === true });

  const files = [...outputs].map(([chunk, output]) => finish(nameOf(chunk), output, plan, options));
  const withHashes = hashNames(new Map(files.map(({ name, code }) => [name, code])), hash);
  return {
    files: files.map((file) => ({
      ...file,
      name: withHashes(file.name),
      code: withHashes(file.code),
    })),
    ...findingsOf(plan, context),
  };
};
