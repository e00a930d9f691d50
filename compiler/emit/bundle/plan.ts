// Finds a bundle's modules, and decides where each goes.
//
// A hoisted module's statements stand at the top level, in the order of evaluation. That cannot
// be seen as long as each module runs to its end in its turn. One that runs later, or in between
// the steps of another, is wrapped in a function and evaluated by the standard's algorithm. So
// are all modules if the entry has a `return` that skips the rest of it.

import { computedImport, unresolvedDynamicImport } from "../../diagnostics/catalogue/bundles.js";
import { locate, type Diagnostic, type LocatedDiagnostic } from "../../diagnostics/diagnostic.js";
import { returnsEarly } from "../../instrument/entry-result.js";
import { ModuleGraph, ModuleLoadError, type GraphModule } from "../../modules/graph.js";
import type { ModuleHost } from "../../modules/host.js";
import { evaluationOrder } from "../../modules/order.js";
import type { Node } from "../../syntax/ast.js";
import { fixedSpecifiers, requestOf } from "./dynamic-imports.js";
import type { ModuleCache, PreparedModule } from "./prepare.js";

export interface Warning extends LocatedDiagnostic {
  readonly sourceText: string;
}

export interface BundlePlan {
  readonly graph: ModuleGraph;
  readonly entry: GraphModule;
  /** The source modules, by id. */
  readonly prepared: ReadonlyMap<string, PreparedModule>;
  /** What each fixed specifier of an `import()` leads to: an id, or why there is none. */
  readonly dynamicTargets: ReadonlyMap<Node, string | ModuleLoadError>;
  /** Source modules at the top level, in the order of evaluation. */
  readonly hoisted: readonly string[];
  /** Source modules in functions, and the externals that only lazy modules import. */
  readonly wrapped: ReadonlySet<string>;
  /** The externals that the bundle itself imports. */
  readonly externals: readonly string[];
  readonly warnings: readonly Warning[];
}

const loadDynamicImports = (graph: ModuleGraph, prepared: Map<string, PreparedModule>) => {
  const dynamicTargets = new Map<Node, string | ModuleLoadError>();
  const warnings: Warning[] = [];
  // Loading adds to the map that is being read.
  for (const [id, { checked, dynamicImports }] of prepared) {
    const warn = (diagnostic: Diagnostic) =>
      warnings.push({ ...locate(diagnostic, checked.file), sourceText: checked.file.text });
    for (const node of dynamicImports) {
      const specifiers = fixedSpecifiers(node.source);
      if (specifiers === null) warn(computedImport(node.source));
      for (const specifier of specifiers ?? []) {
        try {
          dynamicTargets.set(specifier, graph.loadImport(requestOf(specifier, node), id).id);
        } catch (error) {
          // A program may try for a module that is not there, and catch the failure.
          if (!(error instanceof ModuleLoadError)) throw error;
          dynamicTargets.set(specifier, error);
          warn(unresolvedDynamicImport(specifier, error));
        }
      }
    }
  }
  return { dynamicTargets, warnings };
};

export const planBundle = (entryId: string, host: ModuleHost, cache: ModuleCache): BundlePlan => {
  const prepared = new Map<string, PreparedModule>();
  const graph = new ModuleGraph(host, (source, id) => {
    const module = cache.get(source, id);
    prepared.set(id, module);
    return module.checked;
  });
  const [entry] = graph.load(entryId);
  const { dynamicTargets, warnings } = loadDynamicImports(graph, prepared);

  const dependenciesOf = (id: string) => graph.get(id).linked.dependencies;
  const kindOf = (id: string) => graph.get(id).linked.kind;
  const eager = new Set(evaluationOrder([entryId], dependenciesOf));
  const onDemand = evaluationOrder(
    [...dynamicTargets.values()]
      .filter((target) => typeof target === "string")
      .filter((id) => kindOf(id) !== "external"),
    dependenciesOf,
  );

  // The entry is last, so its own `await` holds up nothing but an `import()` that needs it.
  const isHeldUp = (id: string): boolean =>
    graph.get(id).linked.hasTopLevelAwait && (id !== entryId || onDemand.includes(entryId));
  const eagerSources = [...eager].filter((id) => kindOf(id) === "source");
  const interleaves =
    eagerSources.some(isHeldUp) || (entry.checked !== null && returnsEarly(entry.checked));
  const lazy = onDemand.filter((id) => !eager.has(id) && kindOf(id) !== "values");

  return {
    graph,
    entry,
    prepared,
    dynamicTargets,
    hoisted: interleaves ? [] : eagerSources,
    wrapped: new Set([...(interleaves ? eagerSources : []), ...lazy]),
    externals: [...eager].filter((id) => kindOf(id) === "external"),
    warnings,
  };
};
