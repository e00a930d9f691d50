// The `packages` option. A module's id here names its package and version, and no path of the
// host's: a program can see ids, and a journal that holds them may be resumed on another machine.

import { dirname, join, relative } from "node:path";
import type { ImportRequest, ModuleFailure, Resolution } from "../../../compiler/modules/host.js";
import { FileError } from "../../../project/files/file-error.js";
import { realPath, withForwardSlashes } from "../../../project/files/paths.js";
import { emptyModule } from "../../../project/modules/empty-module.js";
import { failure } from "../../../project/modules/failures.js";
import { GrantedPackages } from "../../../project/modules/packages/granted.js";
import { UsageError } from "../../../project/usage-error.js";
import type { BatchedModule, ModuleBatch } from "../../../runtime/modules/batch.js";
import type { JobModules } from "../../job.js";

type Served = ReturnType<JobModules["load"]>;

const idPattern = /^(package:(?:@[^/]+\/)?[^/]+)\/(.*)$/s;

/** A server is not always started in its own folder. */
const hostFolders = (): string[] => [
  process.cwd(),
  ...process.argv.slice(1, 2).map((script) => dirname(realPath(script))),
];

const grant = (names: readonly string[], hasNodeApis: boolean): GrantedPackages => {
  try {
    return new GrantedPackages(names.toSorted(), hostFolders(), hasNodeApis);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof FileError)) throw error;
    const advice = error.suggestion ? `. ${error.suggestion}` : "";
    throw new TypeError(`${error.message}${advice}`, { cause: error });
  }
};

const notInstalled = (id: string): ModuleFailure =>
  failure(
    "refused",
    `The run began with '${idPattern.exec(id)?.[1].slice("package:".length)}', which this sandbox does not have`,
    "Resume it with the same 'packages', at the same versions",
  );

export class HostPackages {
  readonly #granted: GrantedPackages;
  /** Each package's folder by the start of its modules' ids, and the reverse. */
  readonly #roots = new Map<string, string>();
  readonly #prefixes = new Map<string, string>();
  /** A child keeps an answer that it gets twice, so each is made once. */
  readonly #batches = new WeakMap<ModuleBatch, ModuleBatch>();

  /** Throws a TypeError for a package that is not installed. */
  constructor(names: readonly string[], hasNodeApis = false) {
    this.#granted = grant(names, hasNodeApis);
    for (const { root, name, version } of this.#granted.packages) {
      let prefix = `package:${name}@${encodeURIComponent(version ?? "0")}`;
      // One release can be installed twice, with different dependencies.
      while (this.#roots.has(prefix)) prefix += "+";
      this.#roots.set(prefix, root);
      this.#prefixes.set(root, prefix);
    }
  }

  get names(): string[] {
    return this.#granted.names;
  }

  /** Whether an id is of the form that this gives out. */
  owns(id: string): boolean {
    return idPattern.test(id) || id === emptyModule.fileName;
  }

  /** What a program imports. Null if it is in none of the packages. */
  resolve(request: ImportRequest): Resolution | null {
    return this.#granted.grants(request.specifier)
      ? this.#shown(this.#granted.resolve(request))
      : null;
  }

  /** What one of their modules imports. */
  resolveFrom(request: ImportRequest, importerId: string): Resolution {
    const importer = this.#pathOf(importerId);
    return importer === null
      ? notInstalled(importerId)
      : this.#shown(this.#granted.host.resolve(request, importer));
  }

  load(id: string): Served {
    const path = this.#pathOf(id);
    if (path === null) return notInstalled(id);
    const served = this.#granted.host.serve(path);
    if (served.kind !== "batch") return served;
    if (!this.#batches.has(served)) {
      const modules = served.modules.map((module) => this.#renamed(module));
      this.#batches.set(served, { kind: "batch", modules });
    }
    return this.#batches.get(served)!;
  }

  #renamed({ id, loaded, resolutions }: BatchedModule): BatchedModule {
    const renamed = resolutions.map((known) => ({ ...known, id: this.#idOf(known.id) }));
    return { id: this.#idOf(id), loaded, resolutions: renamed };
  }

  #shown(resolution: Resolution): Resolution {
    if (resolution.kind === "module") return { kind: "module", id: this.#idOf(resolution.id) };
    // The advice is about readable folders, which a host does not choose for its packages.
    const isRefused = resolution.kind === "failure" && resolution.reason === "refused";
    return isRefused ? { ...resolution, suggestion: null } : resolution;
  }

  #idOf(path: string): string {
    const root = this.#granted.rootOf(path);
    if (root === null) return path;
    return `${this.#prefixes.get(root)}/${withForwardSlashes(relative(root, path))}`;
  }

  #pathOf(id: string): string | null {
    if (id === emptyModule.fileName) return id;
    const [, prefix, file] = idPattern.exec(id)!;
    const root = this.#roots.get(prefix);
    return root === undefined ? null : join(root, file);
  }
}
