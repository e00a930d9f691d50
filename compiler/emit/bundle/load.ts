// Loads every module that a bundle may need: what its entries import, at once or later.

import { ModuleGraph, ModuleLoadError } from "../../modules/graph.js";
import type { ImportRequest, ModuleHost, SourceModule } from "../../modules/host.js";
import { withoutEntryOptions } from "../../options.js";
import type { Node } from "../../syntax/ast.js";
import { Barrels } from "../shake/barrels.js";
import { fixedSpecifiers, requestOf } from "./dynamic-imports.js";
import type { ModuleCache, PreparedModule, Variant } from "./prepare.js";

/** What a call leads to: an id, or why there is none. */
export type Targets = ReadonlyMap<Node, string | ModuleLoadError>;

export interface LoadedProgram {
  readonly graph: ModuleGraph;
  readonly entryIds: readonly string[];
  /** The source modules, by id. */
  readonly prepared: ReadonlyMap<string, PreparedModule>;
  /** For each fixed specifier of an `import()`. */
  readonly dynamicTargets: Targets;
  /** For each call of `require` that has one. */
  readonly requireTargets: Targets;
  /** Whether the bundle's host has a `require` for what is left out. */
  readonly requiresFromHost: boolean;
  /** Whether `sideEffects` allows the module to be dropped if none of its exports is used. */
  readonly isVouchedFor: (id: string) => boolean;
  /** Whether some of its re-exports were not followed. */
  readonly isCut: (id: string) => boolean;
}

export interface LoadOptions {
  readonly host: ModuleHost;
  readonly cache: ModuleCache;
  readonly variant: Variant;
  readonly shakes: boolean;
  readonly requiresFromHost: boolean;
}

const factoryMark = "\0factory";

/**
 * A CommonJS module is two units of a bundle. Its id stands for its evaluation as an import, and
 * this for the definition of its factory, which is all that a `require` needs.
 */
export const factoryUnit = (id: string): string => id + factoryMark;

export const isFactoryUnit = (unit: string): boolean => unit.endsWith(factoryMark);

export const idOfUnit = (unit: string): string =>
  isFactoryUnit(unit) ? unit.slice(0, -factoryMark.length) : unit;

const remembering = <Result>(compute: (key: string) => Result): ((key: string) => Result) => {
  const known = new Map<string, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Result;
  };
};

/** Asks the host nothing twice. */
export const rememberingHost = (host: ModuleHost): Required<ModuleHost> => {
  const resolutions = remembering((key) =>
    host.resolve(...(JSON.parse(key) as [ImportRequest, string])),
  );
  return {
    resolve: ({ specifier, attributes, isRequire }, importerId) =>
      resolutions(JSON.stringify([{ specifier, attributes, isRequire }, importerId])),
    load: remembering((id) => host.load(id)),
    hasSideEffects: remembering((id) => host.hasSideEffects?.(id) ?? true),
  };
};

const callsOf = ({ dynamicImports, requires }: PreparedModule): [Node, ImportRequest][] => [
  ...dynamicImports.flatMap((node) =>
    (fixedSpecifiers(node.source) ?? []).map((specifier): [Node, ImportRequest] => [
      specifier,
      requestOf(specifier, node),
    ]),
  ),
  ...requires.map(({ call, specifier }): [Node, ImportRequest] => [
    call,
    { specifier, attributes: {}, isRequire: true },
  ]),
];

const loadCalls = (graph: ModuleGraph, prepared: ReadonlyMap<string, PreparedModule>) => {
  const dynamicTargets = new Map<Node, string | ModuleLoadError>();
  const requireTargets = new Map<Node, string | ModuleLoadError>();
  // Loading adds to the map that is being read.
  for (const [id, module] of prepared) {
    for (const [node, request] of callsOf(module)) {
      const targets = request.isRequire ? requireTargets : dynamicTargets;
      try {
        targets.set(node, graph.loadImport(request, id).id);
      } catch (error) {
        // A program may try for a module that is not there, and catch the failure.
        if (!(error instanceof ModuleLoadError)) throw error;
        targets.set(node, error);
      }
    }
  }
  return { dynamicTargets, requireTargets };
};

/** `wholeIds` are further modules of which every export is needed. */
export const loadProgram = (
  entryIds: readonly string[],
  wholeIds: readonly string[],
  { host, cache, variant, shakes, requiresFromHost }: LoadOptions,
): LoadedProgram => {
  const isVouchedFor = (id: string): boolean =>
    shakes &&
    !id.startsWith("external:") &&
    !entryIds.includes(id) &&
    host.hasSideEffects?.(id) === false;
  const prepareSource = (source: SourceModule, id: string): PreparedModule =>
    cache.get(
      entryIds.includes(id) ? source : { ...source, options: withoutEntryOptions(source.options) },
      id,
      variant,
    );
  const prepare = remembering((id) => {
    const loaded = host.load(id);
    return loaded.kind === "source" ? prepareSource(loaded, id) : null;
  });
  const loadedBy = (id: string, module: PreparedModule): string[] =>
    callsOf(module).flatMap(([, request]) => {
      const resolution = host.resolve(request, id);
      return resolution.kind === "module" ? [resolution.id] : [];
    });
  const barrels = shakes
    ? new Barrels({ ...host, isVouchedFor, prepare, loadedBy }, [...entryIds, ...wholeIds])
    : null;

  const prepared = new Map<string, PreparedModule>();
  const graph = new ModuleGraph(host, (_, id) => {
    const module = prepare(id) as PreparedModule;
    prepared.set(id, module);
    return barrels === null ? module.checked : { ...module.checked, record: barrels.recordOf(id) };
  });
  for (const id of entryIds) graph.load(id);
  const isCut = (id: string): boolean => barrels?.isCut(id) ?? false;
  return {
    graph,
    entryIds,
    prepared,
    requiresFromHost,
    isVouchedFor,
    isCut,
    ...loadCalls(graph, prepared),
  };
};
