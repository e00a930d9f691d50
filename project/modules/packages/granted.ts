// The packages that a host or `--package` names: those, what they depend on, and nothing else.

import { dirname, isAbsolute, join } from "node:path";
import { nearestName } from "../../../compiler/diagnostics/nearest.js";
import type { ImportRequest, Resolution } from "../../../compiler/modules/host.js";
import { defaultLanguageOptions } from "../../../compiler/options.js";
import { ancestorsOf, realPath } from "../../files/paths.js";
import { UsageError } from "../../usage-error.js";
import { failure } from "../failures.js";
import { createFileHost, type FileHost } from "../file-host.js";
import { findPackage, installedRootOf, parsePackageSpecifier } from "./layout.js";
import { dependenciesOf, readManifest } from "./manifests.js";
import type { Package } from "./package-files.js";

/** It reads each file once, and gives the very same answer each time that it is asked. */
export class GrantedPackages {
  readonly host: FileHost;
  /** The folder from which each name is found. */
  readonly #folders = new Map<string, string>();
  /** By real path, the name of each package that may be read. */
  readonly #roots = new Map<string, string>();
  readonly #resolutions = new Map<string, Resolution>();

  /** Looks in and above each of `folders`. Throws a UsageError for a package that is not there. */
  constructor(names: readonly string[], folders: readonly string[], nodeApis = false) {
    for (const name of names) {
      if (parsePackageSpecifier(name)?.name !== name) {
        throw new UsageError(
          `'${name}' is not the name of a package`,
          "Name it as npm does, with no version or subpath",
        );
      }
      const folder = folders.find((candidate) => findPackage(name, candidate) !== null);
      if (folder === undefined) {
        throw new UsageError(`The package '${name}' is not installed`, `Run 'npm install ${name}'`);
      }
      this.#folders.set(name, folder);
      this.#roots.set(findPackage(name, folder)!, name);
    }
    // The map grows while it is read.
    for (const [root] of this.#roots) {
      for (const name of dependenciesOf(readManifest(root) ?? {})) {
        const found = parsePackageSpecifier(name)?.name === name ? findPackage(name, root) : null;
        if (found !== null && !this.#roots.has(found)) this.#roots.set(found, name);
      }
    }
    this.host = createFileHost({
      readable: { contains: (path) => this.holds(realPath(path)), isOnOtherShare: () => false },
      optionsFor: () => defaultLanguageOptions,
      packageRoots: this.#roots,
      nodeApis,
    });
  }

  get names(): string[] {
    return [...this.#folders.keys()];
  }

  /** Those that were named, and all that they depend on. */
  get packages(): Pick<Package, "root" | "name" | "version">[] {
    return [...this.#roots].map(([root, name]) => ({
      root,
      name,
      version: this.host.packageOf(join(root, "package.json"))!.version,
    }));
  }

  /** Whether a program may import it. */
  grants(specifier: string): boolean {
    return this.#folders.has(parsePackageSpecifier(specifier)?.name ?? "");
  }

  /** Whether a module, by its id, is one of theirs. */
  holds(id: string): boolean {
    return this.rootOf(id) !== null;
  }

  /** The folder of the one that a file belongs to. */
  rootOf(path: string): string | null {
    if (!isAbsolute(path)) return null;
    const installed = installedRootOf(path);
    const folders = installed === null ? ancestorsOf(dirname(path)) : [installed];
    return folders.find((folder) => this.#roots.has(folder)) ?? null;
  }

  /** What a program imports by name. */
  resolve(request: ImportRequest): Resolution {
    const { name = request.specifier } = parsePackageSpecifier(request.specifier) ?? {};
    const folder = this.#folders.get(name);
    if (folder === undefined) {
      const nearest = nearestName(name, this.names);
      const list = this.names.map((other) => `'${other}'`).join(", ");
      const advice = nearest ? `Did you mean '${nearest}'?` : `The only packages are ${list}`;
      return failure("not-found", `Cannot find module '${request.specifier}'`, advice);
    }
    const key = JSON.stringify(request);
    const resolution = this.#resolutions.get(key) ?? this.host.resolve(request, join(folder, "-"));
    // A program can spell one path in any number of ways.
    if (resolution.kind === "module" && this.#resolutions.size < 10_000)
      this.#resolutions.set(key, resolution);
    return resolution;
  }
}
