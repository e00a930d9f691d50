// Joins a program's modules, and the parts of the runtime that they use, into one module.

import { SourceFile } from "../../diagnostics/source-file.js";
import type { CheckedModule } from "../../module.js";
import type { GraphModule } from "../../modules/graph.js";
import type { ModuleHost, ValuesModule } from "../../modules/host.js";
import { shimPrelude } from "../../shim/prelude.js";
import { shimPartsOf } from "../../shim/usage.js";
import { checkJavaScript } from "../check-javascript.js";
import { legalComments, shebangOf } from "../header.js";
import { minify } from "../minify/minify.js";
import { printStatements } from "../print.js";
import { commentText } from "../printer/literals.js";
import { Output } from "../printer/output.js";
import { createSourceMap, pathToUrl, type SourceMap } from "../source-map.js";
import { withinStack } from "../within-stack.js";
import type { BundleContext } from "./context.js";
import { needsDecoder } from "./data.js";
import { entryStatements } from "./entry-exports.js";
import { Helpers, type ReadRuntime } from "./helpers.js";
import { Names } from "./names.js";
import { planBundle, type BundlePlan, type Warning } from "./plan.js";
import { ModuleCache } from "./prepare.js";
import { ModuleRewriter } from "./references.js";
import { Variables } from "./variables.js";
import { writeWrappedExternal, writeWrappedSource } from "./wrappers.js";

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

const preludeFor = ({ graph, prepared }: BundlePlan, options: BundleOptions): string => {
  const data = [...graph.modules.values()]
    .map(({ loaded }) => loaded)
    .concat(options.globals ?? []);
  const decodes = data.some((module) => module.kind === "values" && needsDecoder(module));
  const parts = shimPartsOf([...prepared.values()].map(({ shimUsage }) => shimUsage));
  return shimPrelude(decodes ? [...parts, "wire"] : parts, {
    readPart: (name) => options.readRuntime(`realm/shim-${name}.js`),
    allowedHosts: options.allowedHosts,
  }).code;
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

const lines = (statements: readonly string[]): string =>
  statements.map((statement) => `${statement}\n`).join("");

/** Throws a CompileError if a module is not valid, or an import leads nowhere. */
export const bundle = (entryId: string, options: BundleOptions): Bundle => {
  const cache = options.cache ?? new ModuleCache();
  const plan = planBundle(entryId, options.host, cache);
  const { graph } = plan;
  const prelude = preludeFor(plan, options);
  const names = new Names(plan, namesIn(prelude));
  const helpers = new Helpers(options.readRuntime, names, cache);
  const variables = new Variables(plan, names, helpers);
  const context: BundleContext = {
    plan,
    names,
    helpers,
    variables,
    injectedNames: new Set(options.globals?.exportNames),
    allowsFunctionConstructor: options.functionConstructor ?? false,
    mirrors: new Map(),
  };

  // Rewriting finds what has to be declared, so all of it comes before any writing.
  if (options.globals !== undefined) defineGlobals(context, options.globals);
  const ending = entryStatements(context);
  const wrapped = [...plan.wrapped].map((id) => graph.get(id));
  const sources = [...wrapped, ...plan.hoisted.map((id) => graph.get(id))]
    .filter(({ checked }) => checked !== null)
    .map((module) => new ModuleRewriter(module, context))
    .map((rewriter) => ({ rewriter, module: rewriter.module, body: rewriter.rewrite() }));
  if (wrapped.length > 0) helpers.forModules("defineModule");
  const runtime = helpers.collect();

  const output = new Output();
  const enter = ({ linked, checked }: GraphModule): void => {
    const label = `// ${commentText(options.labelOf(linked.id))}\n`;
    const separator = output.offset === 0 ? "" : "\n";
    output.writeUnmapped(separator + label + legalComments(checked as CheckedModule));
    output.source = checked?.file ?? null;
  };

  const shebang = plan.entry.checked === null ? "" : shebangOf(plan.entry.checked);
  output.writeUnmapped(shebang + lines(variables.imports()) + prelude);
  printStatements(output, [...runtime.hoisted, ...runtime.statements]);
  output.write(lines(variables.declarations()));
  for (const module of wrapped) {
    if (module.checked === null) writeWrappedExternal(output, module, context);
  }
  for (const { module, body } of sources) {
    output.source = module.checked?.file ?? null;
    if (!plan.wrapped.has(module.linked.id)) printStatements(output, body.hoisted);
  }
  for (const { module, rewriter, body } of sources) {
    enter(module);
    withinStack(module.checked as CheckedModule, () =>
      plan.wrapped.has(module.linked.id)
        ? writeWrappedSource(output, rewriter, body, context)
        : printStatements(output, body.statements),
    );
  }
  if (ending.length > 0) output.writeUnmapped(lines(ending));

  const ids = new Map([...plan.prepared].map(([id, { checked }]) => [checked.file, id]));
  const urlOf = (file: SourceFile): string => pathToUrl(options.pathOf(ids.get(file) as string));
  const result = options.minify ? minify(output) : output;
  return {
    code: result.text,
    createMap: () => createSourceMap(result, urlOf),
    inputIds: [...graph.modules.keys()],
    warnings: plan.warnings,
  };
};
