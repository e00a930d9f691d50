import { check } from "../check.js";
import { unresolvedImport } from "../diagnostics/catalogue/modules.js";
import { CompileError } from "../diagnostics/compile-error.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { SourceFile } from "../diagnostics/source-file.js";
import { maxModules } from "../limits.js";
import type { CheckedModule } from "../module.js";
import { withoutEntryOptions } from "../options.js";
import { ExportResolver, type ExportingModule } from "./exports.js";
import { checkForeign } from "./foreign.js";
import type {
  ImportRequest,
  LoadedModule,
  ModuleFailure,
  ModuleHost,
  SourceModule,
} from "./host.js";
import {
  linkExports,
  linkImports,
  recordOfCommonJs,
  recordOfValues,
  type LinkedModule,
} from "./link.js";
import { membersOfCycles } from "./order.js";
import { deferredPrefix } from "./phases.js";
import type { ModuleRequest } from "./record.js";

/** An import that finds no module, or no export in it. */
export class ResolutionError extends CompileError {}

/** An entry, or the target of an `import()`, that cannot be had: there is no place to point at. */
export class ModuleLoadError extends Error {
  readonly reason: ModuleFailure["reason"];
  readonly suggestion: string | null;

  constructor({ message, reason, suggestion }: ModuleFailure) {
    super(message);
    this.reason = reason;
    this.suggestion = suggestion;
  }
}

interface ExternalModule {
  readonly kind: "external";
  /** The specifier. */
  readonly fileName: string;
  readonly attributes: ModuleRequest["attributes"];
}

interface UnlinkedModule extends ExportingModule {
  readonly loaded: LoadedModule | ExternalModule;
  /** Null unless the module is source. */
  readonly checked: CheckedModule | null;
}

export interface GraphModule extends UnlinkedModule {
  readonly linked: LinkedModule;
  /** If not, all that it imports has been evaluated before any of its code runs. */
  readonly isInCycle: boolean;
}

/** Checks a module. It may also transform it: the graph reads the record afterwards. */
export type ModuleChecker = (source: SourceModule, id: string) => CheckedModule;

export const checkSource = (source: SourceModule): CheckedModule =>
  source.packageName === undefined && source.commonJs === undefined
    ? check(new SourceFile(source.fileName, source.text), source.options)
    : checkForeign(source);

/** A package's module stays the object that it is, which may be the key of a cache. */
const asImport = (source: SourceModule): SourceModule =>
  source.packageName === undefined
    ? { ...source, options: withoutEntryOptions(source.options) }
    : source;

type Batch = Map<string, LoadedModule | ExternalModule>;

/**
 * The modules of one program. It grows by an entry or an `import()` at a time, and
 * a step that fails leaves it as it was, so no module runs unless all were checked.
 */
export class ModuleGraph {
  readonly #host: ModuleHost;
  readonly #check: ModuleChecker;
  readonly #modules = new Map<string, GraphModule>();
  readonly #unlinked = new Map<string, UnlinkedModule>();
  #exports = this.#createResolver();

  constructor(host: ModuleHost, checker: ModuleChecker = checkSource) {
    this.#host = host;
    this.#check = checker;
  }

  /** By id, in the order in which they were found. */
  get modules(): ReadonlyMap<string, GraphModule> {
    return this.#modules;
  }

  get exports(): ExportResolver {
    return this.#exports;
  }

  get(id: string): GraphModule {
    const module = this.#modules.get(id);
    if (module === undefined) throw new RangeError(`Module '${id}' is not in the graph`);
    return module;
  }

  /**
   * Adds a module with all that it imports, and gives those that are new.
   * Throws a CompileError, a ResolutionError or a ModuleLoadError.
   */
  load(id: string): GraphModule[] {
    const batch: Batch = new Map();
    const failure = this.#fetch(id, batch);
    if (failure !== null) throw new ModuleLoadError(failure);
    return this.#add(batch);
  }

  /** The same for the target of an `import()` or a `require`. */
  loadImport(request: ImportRequest, importerId: string): { id: string; added: GraphModule[] } {
    const batch: Batch = new Map();
    const id = this.#request(request, importerId, batch);
    if (typeof id !== "string") throw new ModuleLoadError(id);
    return { id, added: this.#add(batch) };
  }

  /** For a module that nothing imports, or ever will. */
  forget(id: string): void {
    this.#modules.delete(id);
    this.#exports.forget(id);
  }

  #add(batch: Batch): GraphModule[] {
    try {
      // The batch grows while it is read.
      for (const [id, loaded] of batch) this.#unlinked.set(id, this.#read(id, loaded, batch));
      const cyclic = membersOfCycles(
        [...batch.keys()],
        (id) => this.#unlinked.get(id)?.requestedIds ?? [],
      );
      // Dependencies first, so that a chain of re-exports is followed once.
      const added = [...this.#unlinked].toReversed().map(([id, module]) => ({
        ...module,
        linked: this.#link(id, module),
        isInCycle: cyclic.has(id),
      }));
      added.reverse();
      for (const module of added) this.#modules.set(module.linked.id, module);
      return added;
    } catch (error) {
      this.#exports = this.#createResolver();
      throw error;
    } finally {
      this.#unlinked.clear();
    }
  }

  #read(id: string, loaded: LoadedModule | ExternalModule, batch: Batch): UnlinkedModule {
    if (loaded.kind !== "source") {
      const record = recordOfValues(loaded.kind === "values" ? loaded.exportNames : []);
      return { loaded, checked: null, record, requestedIds: [] };
    }
    const checked = this.#check(loaded, id);
    if (loaded.commonJs !== undefined)
      return { loaded, checked, record: recordOfCommonJs(loaded.commonJs), requestedIds: [] };
    const requestedIds: string[] = [];
    const diagnostics: Diagnostic[] = [];
    for (const request of checked.record.requests) {
      const requestedId = this.#request(request, id, batch);
      if (typeof requestedId === "string") requestedIds.push(requestedId);
      else diagnostics.push(unresolvedImport(request, requestedId));
    }
    if (diagnostics.length > 0) throw new ResolutionError(checked.file, diagnostics);
    return { loaded, checked, record: checked.record, requestedIds };
  }

  #request(request: ImportRequest, importerId: string, batch: Batch): string | ModuleFailure {
    const { specifier, attributes, isRequire } = request;
    const asked = isRequire ? { specifier, attributes, isRequire } : { specifier, attributes };
    const resolution = this.#host.resolve(asked, importerId);
    if (resolution.kind === "failure") return resolution;
    if (resolution.kind === "module") {
      const failure = this.#fetch(resolution.id, batch, asImport);
      if (failure !== null || request.phase === undefined) return failure ?? resolution.id;
      const standIn = deferredPrefix + resolution.id;
      if (!this.#modules.has(standIn))
        batch.set(standIn, { kind: "values", fileName: standIn, exportNames: [], values: standIn });
      return standIn;
    }
    const id = `external:${JSON.stringify([resolution.specifier, attributes])}`;
    if (!this.#modules.has(id)) {
      batch.set(id, { kind: "external", fileName: resolution.specifier, attributes });
    }
    return id;
  }

  #fetch(id: string, batch: Batch, adapt = (source: SourceModule) => source): ModuleFailure | null {
    if (this.#modules.has(id) || batch.has(id)) return null;
    if (this.#modules.size + batch.size > maxModules) {
      const message = `The program has more than the limit of ${maxModules} modules`;
      return { kind: "failure", reason: "refused", message, suggestion: null };
    }
    const loaded = this.#host.load(id);
    if (loaded.kind === "failure") return loaded;
    batch.set(id, loaded.kind === "source" ? adapt(loaded) : loaded);
    return null;
  }

  #link(id: string, module: UnlinkedModule): LinkedModule {
    const { loaded, checked, record, requestedIds } = module;
    const link = checked && linkImports(checked, requestedIds, this.#exports);
    if (checked !== null && link !== null && link.diagnostics.length > 0) {
      throw new ResolutionError(checked.file, link.diagnostics);
    }
    return {
      id,
      fileName: loaded.fileName,
      url: loaded.kind === "source" ? loaded.url : "",
      kind: record.commonJs === undefined ? loaded.kind : "commonjs",
      ...(record.commonJs === "open" && { isOpen: true }),
      dependencies: [...new Set(requestedIds)],
      hasTopLevelAwait: record.hasTopLevelAwait,
      imports: link?.imports ?? [],
      exports: linkExports(id, this.#exports),
    };
  }

  #createResolver(): ExportResolver {
    return new ExportResolver((id) => {
      const module = this.#unlinked.get(id) ?? this.get(id);
      return module.loaded.kind === "external" ? null : module;
    });
  }
}
