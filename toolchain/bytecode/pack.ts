// Compiles a program, with all that it imports, into what a .gbc file holds.

import { fixedSpecifiers, requestOf } from "../../compiler/emit/bundle/dynamic-imports.js";
import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import { requiresOf } from "../../compiler/modules/commonjs.js";
import {
  checkSource,
  ModuleGraph,
  ModuleLoadError,
  type GraphModule,
} from "../../compiler/modules/graph.js";
import type { KnownResolution, LoadedModule, ModuleHost } from "../../compiler/modules/host.js";
import { deferredPrefix } from "../../compiler/modules/phases.js";
import type { ModuleRequest } from "../../compiler/modules/record.js";
import { walk } from "../../compiler/syntax/traverse.js";
import { transform } from "../../sandbox/transform.js";
import { generateBytecode } from "../../vm/compile.js";
import type { Archive, ArchivedModule, CompiledEntry } from "../../vm/file/archive.js";
import { machineName } from "./machine-name.js";

const graphOver = (host: ModuleHost, completingId: string | null): ModuleGraph =>
  new ModuleGraph(host, (source, id) => {
    const checked = checkSource(source);
    transform(checked, {
      mode: "bytecode",
      countSteps: false,
      coverage: false,
      recordsCompletion: id === completingId,
      joinsSession: false,
      isPackage: source.packageName !== undefined,
      scriptNames: [],
    });
    return checked;
  });

const fixedDynamicImports = ({ checked }: GraphModule): ModuleRequest[] => {
  const requests: ModuleRequest[] = [];
  if (checked === null) return requests;
  walk(checked.program, (node) => {
    if (node.type !== "ImportExpression") return;
    for (const specifier of fixedSpecifiers(node.source) ?? [])
      requests.push(requestOf(specifier, node));
  });
  return requests;
};

/** A call may never be reached, or its failure caught, so one that fails is left to fail then. */
const requiredBy = (graph: ModuleGraph, { checked, linked }: GraphModule): KnownResolution[] => {
  const specifiers = new Set(checked && requiresOf(checked).map(({ specifier }) => specifier));
  return [...specifiers].flatMap((specifier) => {
    try {
      const { id } = graph.loadImport({ specifier, attributes: {}, isRequire: true }, linked.id);
      return { specifier, isRequire: true, id };
    } catch (error) {
      if (error instanceof ModuleLoadError || error instanceof CompileError) return [];
      throw error;
    }
  });
};

/** Also adds to the graph what the module's `import()` and `require` calls name, where that exists now. */
const archiveModule = (
  graph: ModuleGraph,
  host: ModuleHost,
  module: GraphModule,
): ArchivedModule => {
  const { id } = module.linked;
  const resolutions = module.record.requests.map(({ specifier, phase }, index) => ({
    specifier,
    id: module.requestedIds[index].slice(phase === undefined ? 0 : deferredPrefix.length),
  }));
  for (const request of fixedDynamicImports(module)) {
    if (host.resolve(request, id).kind !== "module") continue;
    resolutions.push({ specifier: request.specifier, id: graph.loadImport(request, id).id });
  }
  return {
    id,
    loaded: module.loaded as LoadedModule,
    resolutions: [...resolutions, ...requiredBy(graph, module)],
  };
};

const compileEntry = ({ linked, checked }: GraphModule): CompiledEntry => {
  if (checked === null) return { linked, bytecode: null };
  const { text: _, ...bytecode } = generateBytecode(checked);
  return { linked, bytecode };
};

/** A file records its completion value, since any run may ask for it. Throws a CompileError. */
export const pack = (host: ModuleHost, entryId: string, recordsCompletion = true): Archive => {
  const graph = graphOver(host, recordsCompletion ? entryId : null);
  const compiled = graph.load(entryId).map(compileEntry);
  const modules: ArchivedModule[] = [];
  // The graph grows while it is read.
  for (const module of graph.modules.values()) modules.push(archiveModule(graph, host, module));
  // The stand-in of an `import defer` has no place in the format, so such a file is compiled as it is opened.
  const own = modules.filter(({ id }) => !id.startsWith(deferredPrefix));
  if (own.length < modules.length) return { entryId, modules: own, machine: "", compiled: [] };
  return { entryId, modules, machine: machineName(), compiled };
};
