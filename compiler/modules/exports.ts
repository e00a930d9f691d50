// https://tc39.es/ecma262/#sec-resolveexport

import type { IndirectExport, ModuleRecord } from "./record.js";

/** As much of a module as decides what its exports are. */
export interface ExportingModule {
  readonly record: ModuleRecord;
  /** The id of the module that each of the record's requests names. */
  readonly requestedIds: readonly string[];
}

/** A variable of a module, or with a null name its namespace. */
export interface ExportedBinding {
  readonly moduleId: string;
  readonly bindingName: string | null;
}

export type ResolvedExport = ExportedBinding | "missing" | "ambiguous" | "type";

type OwnExport = { readonly localName: string } | IndirectExport | "type";

interface ExportTable {
  readonly requestedIds: readonly string[];
  readonly own: ReadonlyMap<string, OwnExport>;
  readonly starIds: readonly string[];
  readonly isOpen: boolean;
  readonly resolved: Map<string, ResolvedExport>;
  closure: StarClosure | null;
}

/** What a module reaches through `export *`, itself included. */
interface StarClosure {
  readonly providers: ReadonlyMap<string, readonly string[]>;
  readonly opaqueIds: readonly string[];
}

type Query = readonly [moduleId: string, name: string];

const createTable = ({ record, requestedIds }: ExportingModule): ExportTable => ({
  requestedIds,
  own: new Map<string, OwnExport>([
    ...record.typeExports.map((name) => [name, "type"] as const),
    ...record.indirectExports.map((entry) => [entry.exportName, entry] as const),
    ...record.localExports.map((entry) => [entry.exportName, entry] as const),
  ]),
  starIds: record.starExports.map((request) => requestedIds[request]),
  isOpen: record.commonJs === "open",
  resolved: new Map(),
  closure: null,
});

const combine = (left: ResolvedExport, right: ResolvedExport): ResolvedExport => {
  if (left === "missing" || right === "ambiguous") return right;
  if (right === "missing" || right === "type" || left === "ambiguous") return left;
  if (left === "type") return right;
  const same = left.moduleId === right.moduleId && left.bindingName === right.bindingName;
  return same ? left : "ambiguous";
};

/**
 * Follows names through re-exports. The standard's recursion is a search for all
 * the bindings that a name reaches; a work list finds the same on chains of any depth.
 */
export class ExportResolver {
  readonly #find: (id: string) => ExportingModule | null;
  readonly #tables = new Map<string, ExportTable>();

  /** `find` gives null for an opaque module, which is taken to export whatever is asked of it. */
  constructor(find: (id: string) => ExportingModule | null) {
    this.#find = find;
  }

  resolve(moduleId: string, name: string): ResolvedExport {
    const queries: Query[] = [[moduleId, name]];
    const seen = new Set<string>();
    let result: ResolvedExport = "missing";
    for (const query of queries) {
      const key = `${query[0]}\0${query[1]}`;
      if (seen.has(key)) continue;
      seen.add(key);
      result = combine(result, this.#step(query, queries));
    }
    this.#tableOf(moduleId)?.resolved.set(name, result);
    return result;
  }

  /**
   * Every name that might resolve, in the order of a namespace's keys. As in V8, array indexes
   * come first and by their value, which keeps the rows of a data file in order.
   */
  namesOf(moduleId: string): string[] {
    const table = this.#tableOf(moduleId);
    if (table === null) return [];
    const names = [...this.#closureOf(moduleId, table).providers.keys()].toSorted();
    return Object.keys(Object.fromEntries(names.map((name) => [name, true])));
  }

  forget(moduleId: string): void {
    this.#tables.delete(moduleId);
  }

  isCommonJs(moduleId: string): boolean {
    return this.#find(moduleId)?.record.commonJs !== undefined;
  }

  /** The opaque modules whose names, whatever they are, this one passes on. */
  opaqueStarsOf(moduleId: string): readonly string[] {
    const table = this.#tableOf(moduleId);
    return table === null ? [] : this.#closureOf(moduleId, table).opaqueIds;
  }

  /** Gives what the module itself holds under the name, and queues where else to look. */
  #step([moduleId, name]: Query, queries: Query[]): ResolvedExport {
    const table = this.#tableOf(moduleId);
    if (table === null) return { moduleId, bindingName: name };
    const known = table.resolved.get(name);
    if (known !== undefined) return known;
    const own = table.own.get(name);
    if (own === "type") return own;
    if (own === undefined) {
      if (table.isOpen) return { moduleId, bindingName: name };
      if (name === "default") return "missing";
      for (const id of this.#starsToAsk(moduleId, table, name)) queries.push([id, name]);
      return "missing";
    }
    if ("localName" in own) return { moduleId, bindingName: own.localName };
    const requestedId = table.requestedIds[own.request];
    if (own.importName === null) return { moduleId: requestedId, bindingName: null };
    queries.push([requestedId, own.importName]);
    return "missing";
  }

  /** Asking every star for every name would take quadratic time in a large index module. */
  #starsToAsk(moduleId: string, table: ExportTable, name: string): readonly string[] {
    const { providers, opaqueIds } = this.#closureOf(moduleId, table);
    const ids = providers.get(name);
    if (ids === undefined) return opaqueIds;
    if (ids.length === 1) return ids;
    return table.starIds.filter((id) => {
      const star = this.#tableOf(id);
      return star !== null && this.#closureOf(id, star).providers.has(name);
    });
  }

  #closureOf(moduleId: string, root: ExportTable): StarClosure {
    if (root.closure !== null) return root.closure;
    const providers = new Map<string, string[]>();
    const opaqueIds: string[] = [];
    const reached = new Set([moduleId]);
    for (const id of reached) {
      const table = this.#tableOf(id);
      if (table === null) {
        opaqueIds.push(id);
        continue;
      }
      for (const name of table.own.keys()) {
        if (name === "default" && id !== moduleId) continue;
        if (!providers.has(name)) providers.set(name, []);
        providers.get(name)?.push(id);
      }
      for (const starId of table.starIds) reached.add(starId);
    }
    root.closure = { providers, opaqueIds };
    return root.closure;
  }

  #tableOf(id: string): ExportTable | null {
    const known = this.#tables.get(id);
    if (known !== undefined) return known;
    const module = this.#find(id);
    if (module === null) return null;
    const table = createTable(module);
    this.#tables.set(id, table);
    return table;
  }
}
