// Joins a program's modules, and the parts of the runtime that they use, into one module.

import { SourceFile } from "../../diagnostics/source-file.js";
import type { ModuleHost, ValuesModule } from "../../modules/host.js";
import { shimPrelude, type Prelude } from "../../shim/prelude.js";
import { shimPartsOf } from "../../shim/usage.js";
import { checkJavaScript } from "../check-javascript.js";
import { minify } from "../minify/minify.js";
import { createSourceMap, pathToUrl, type SourceMap } from "../source-map.js";
import { assemble } from "./assemble.js";
import type { BundleContext } from "./context.js";
import { needsDecoder } from "./data.js";
import { Helpers, type ReadRuntime } from "./helpers.js";
import { Names } from "./names.js";
import { planBundle, type BundlePlan, type Warning } from "./plan.js";
import { ModuleCache } from "./prepare.js";
import { Variables } from "./variables.js";

export interface BundleOptions {
  readonly host: ModuleHost;
  readonly readRuntime: ReadRuntime;
  /** A module's path from the bundle's folder, for the map. */
  readonly pathOf: (id: string) => string;
  /** A module's name in the comment above its code. It must not depend on the current folder. */
  readonly labelOf: (id: string) => string;
  /** Globals to define within the bundle. */
  readonly globals?: ValuesModule;
  readonly allowedHosts?: readonly string[];
  readonly functionConstructor?: boolean;
  readonly minify?: boolean;
  readonly cache?: ModuleCache;
}

export interface Bundle {
  readonly code: string;
  readonly createMap: () => SourceMap;
  readonly inputIds: readonly string[];
  readonly warnings: readonly Warning[];
}

const preludeFor = ({ graph, prepared }: BundlePlan, options: BundleOptions): Prelude => {
  const data = [...graph.modules.values()]
    .map(({ loaded }) => loaded)
    .concat(options.globals ?? []);
  const decodes = data.some((module) => module.kind === "values" && needsDecoder(module));
  const parts = shimPartsOf([...prepared.values()].map(({ shimUsage }) => shimUsage));
  return shimPrelude(decodes ? [...parts, "wire-decoder"] : parts, {
    readPart: (name) => options.readRuntime(`realm/shim-${name}.js`),
    allowedHosts: options.allowedHosts,
  });
};

/** What the prelude declares, and the globals that it reads: a program's variable must hide neither. */
const namesIn = (prelude: string): string[] => {
  const { globals, program } = checkJavaScript(new SourceFile("prelude.mjs", prelude));
  return [...globals.keys(), ...(program.scope?.names.keys() ?? [])];
};

const defineGlobals = ({ plan, variables }: BundleContext, globals: ValuesModule): void => {
  const modules = [...plan.prepared.values()];
  for (const name of globals.exportNames) {
    if (!modules.some(({ checked }) => checked.globals.has(name))) continue;
    variables.declare(`let ${name} = ${variables.dataValue(globals, name)};`);
  }
};

const createContext = (
  plan: BundlePlan,
  prelude: Prelude,
  cache: ModuleCache,
  options: BundleOptions,
): BundleContext => {
  const names = new Names(plan, namesIn(prelude.code));
  const helpers = new Helpers(options.readRuntime, names, cache);
  const context: BundleContext = {
    plan,
    names,
    helpers,
    variables: new Variables(plan, names, helpers),
    boundNames: prelude.boundNames,
    injectedNames: new Set(options.globals?.exportNames),
    allowsFunctionConstructor: options.functionConstructor ?? false,
    mirrors: new Map(),
  };
  if (options.globals !== undefined) defineGlobals(context, options.globals);
  return context;
};

/** Throws a CompileError if a module is not valid, or an import leads nowhere. */
export const bundle = (entryId: string, options: BundleOptions): Bundle => {
  const cache = options.cache ?? new ModuleCache();
  const plan = planBundle(entryId, options.host, cache);
  const prelude = preludeFor(plan, options);
  const readable = assemble(
    createContext(plan, prelude, cache, options),
    prelude.code,
    options.labelOf,
  );
  const output = options.minify ? minify(readable) : readable;

  const ids = new Map([...plan.prepared].map(([id, { checked }]) => [checked.file, id]));
  const urlOf = (file: SourceFile): string => pathToUrl(options.pathOf(ids.get(file) as string));
  return {
    code: output.text,
    createMap: () => createSourceMap(output, urlOf),
    inputIds: [...plan.graph.modules.keys()],
    warnings: plan.warnings,
  };
};
