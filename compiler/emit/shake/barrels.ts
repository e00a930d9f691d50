// Finds which modules have to be parsed at all. A module that `sideEffects` vouches for is needed
// only if a name leads to it, so most of what a package's index passes on is never read.

import type { ModuleHost, Resolution } from "../../modules/host.js";
import type { ImportEntry, IndirectExport, ModuleRecord } from "../../modules/record.js";
import type { PreparedModule } from "../bundle/prepare.js";

type Entry = ImportEntry | IndirectExport;

/** Should a name hold a namespace, the members that are read from it; null for any. */
type Members = ReadonlySet<string> | null;

interface OpenModule {
  readonly record: ModuleRecord;
  readonly isVouchedFor: boolean;
  readonly resolutions: readonly Resolution[];
  readonly followed: Set<Entry>;
  isComplete: boolean;
}

export interface BarrelHost extends ModuleHost {
  readonly isVouchedFor: (id: string) => boolean;
  /** Null unless the module is source. */
  readonly prepare: (id: string) => PreparedModule | null;
  /** The modules that one of these loads while it runs. */
  readonly loadedBy: (id: string, module: PreparedModule) => readonly string[];
}

/** An export's name stands after the keyword, unless a star, a comment or an escape hides it. */
const mayExport = (text: string, name: string): boolean => {
  const rest = text.slice(Math.max(text.indexOf("export"), 0));
  if (!/^\w+$/u.test(name) || /\bexport\s*[*/]|\\[ux]/u.test(rest)) return true;
  return new RegExp(`\\b${name}\\b`, "u").test(rest);
};

export class Barrels {
  readonly #host: BarrelHost;
  /** Null for a module that is needed, but is no source. */
  readonly #open = new Map<string, OpenModule | null>();
  readonly #asked = new Map<string, Set<Members>>();
  /** It grows while it is read, so a chain of imports may be of any length. */
  readonly #tasks: (() => void)[] = [];

  /** All exports of the `roots` are needed. */
  constructor(host: BarrelHost, roots: Iterable<string>) {
    this.#host = host;
    for (const id of roots) this.#complete(id);
    for (const task of this.#tasks) task();
  }

  /** Whether its namespace may lack a name. */
  isCut(id: string): boolean {
    const module = this.#open.get(id);
    if (!module || module.isComplete) return false;
    const { starExports, indirectExports } = module.record;
    return starExports.length > 0 || indirectExports.some((entry) => !module.followed.has(entry));
  }

  /** A module's record, without the imports and re-exports that nothing needs. */
  recordOf(id: string): ModuleRecord {
    const { record, resolutions, followed, isVouchedFor } = this.#open.get(id) as OpenModule;
    const entries = [...record.imports, ...record.indirectExports];
    const named = new Set(entries.map(({ request }) => request));
    const wanted = new Set([...record.starExports, ...[...followed].map(({ request }) => request)]);
    const isKept = (resolution: Resolution, index: number): boolean =>
      resolution.kind === "module"
        ? this.#open.has(resolution.id)
        : !isVouchedFor || !named.has(index) || wanted.has(index);

    const kept = resolutions.flatMap((resolution, index) =>
      isKept(resolution, index) ? [index] : [],
    );
    const places = new Map(kept.map((index, place) => [index, place]));
    const renumbered = <Kind extends Entry>(all: readonly Kind[]): Kind[] =>
      all
        .filter((entry) => followed.has(entry))
        .map((entry) => ({ ...entry, request: places.get(entry.request) as number }));
    return {
      ...record,
      requests: kept.map((index) => record.requests[index]),
      imports: renumbered(record.imports),
      indirectExports: renumbered(record.indirectExports),
      starExports: record.starExports.flatMap((index) => places.get(index) ?? []),
    };
  }

  #opened(id: string): OpenModule | null {
    const known = this.#open.get(id);
    if (known !== undefined) return known;
    const prepared = this.#host.prepare(id);
    const record = prepared?.checked.record;
    const module = record && {
      record,
      isVouchedFor: this.#host.isVouchedFor(id),
      resolutions: record.requests.map(({ specifier, attributes }) =>
        this.#host.resolve({ specifier, attributes }, id),
      ),
      followed: new Set<Entry>(),
      isComplete: false,
    };
    this.#open.set(id, module ?? null);
    if (module) this.#tasks.push(() => this.#readImports(id, module, prepared as PreparedModule));
    return module ?? null;
  }

  #readImports(id: string, module: OpenModule, prepared: PreparedModule): void {
    const { record, resolutions } = module;
    const mustRun = resolutions.map(
      (resolution) => resolution.kind === "module" && !this.#host.isVouchedFor(resolution.id),
    );
    for (const [index, resolution] of resolutions.entries()) {
      if (resolution.kind === "module" && mustRun[index]) this.#opened(resolution.id);
    }
    for (const entry of record.imports) {
      const members = prepared.importUses.get(entry.localName);
      const isPassedOn = prepared.checked.program.scope?.names.get(entry.localName)?.exported;
      // A wrong name is an error even if it is never used.
      const isChecked = !prepared.isPackage && !isPassedOn;
      if (members !== undefined) this.#follow(module, entry, members);
      else if (isChecked) this.#follow(module, entry, new Set());
    }
    for (const entry of prepared.isPackage ? [] : record.indirectExports) {
      if (mustRun[entry.request]) this.#follow(module, entry, new Set());
    }
    for (const loaded of this.#host.loadedBy(id, prepared)) this.#complete(loaded);
  }

  #follow(module: OpenModule, entry: Entry, members: Members): void {
    module.followed.add(entry);
    const resolution = module.resolutions[entry.request];
    if (resolution.kind !== "module") return;
    const { id } = resolution;
    if (entry.importName !== null) return this.#ask(id, entry.importName, members);
    if (members === null) return this.#complete(id);
    this.#opened(id);
    for (const name of members) this.#ask(id, name, null);
  }

  #ask(id: string, name: string, members: Members): void {
    const asked = this.#asked.get(`${id}\0${name}`) ?? new Set();
    if (asked.has(null) || asked.has(members)) return;
    this.#asked.set(`${id}\0${name}`, asked.add(members));
    this.#tasks.push(() => {
      const module = this.#opened(id);
      const isNamed = ({ exportName }: { exportName: string }): boolean => exportName === name;
      if (module === null || module.record.localExports.some(isNamed)) return;
      const entry = module.record.indirectExports.find(isNamed);
      if (entry !== undefined) return this.#follow(module, entry, members);
      for (const starId of starsOf(module)) {
        if (this.#mayProvide(starId, name)) this.#ask(starId, name, members);
      }
    });
  }

  #mayProvide(id: string, name: string): boolean {
    if (this.#open.has(id)) return true;
    const loaded = this.#host.load(id);
    return (
      loaded.kind !== "source" || loaded.commonJs !== undefined || mayExport(loaded.text, name)
    );
  }

  #complete(id: string): void {
    this.#tasks.push(() => {
      const module = this.#opened(id);
      if (module === null || module.isComplete) return;
      module.isComplete = true;
      for (const entry of module.record.indirectExports) this.#follow(module, entry, null);
      for (const starId of starsOf(module)) this.#complete(starId);
    });
  }
}

const starsOf = ({ record, resolutions }: OpenModule): string[] =>
  record.starExports.flatMap((index) => {
    const resolution = resolutions[index];
    return resolution.kind === "module" ? [resolution.id] : [];
  });
