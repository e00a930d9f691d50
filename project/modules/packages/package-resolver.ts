// Node's way from a specifier to a file: https://nodejs.org/api/esm.html#resolution-algorithm
// As bundlers do, it lets `import` leave out an extension, as `require` may.

import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import type { ImportRequest, Resolution } from "../../../compiler/modules/host.js";
import { isDataFile } from "../../files/extensions.js";
import { isWithin, realPath, statusOf, withForwardSlashes } from "../../files/paths.js";
import type { Readable } from "../../files/readable-folders.js";
import { emptyModule } from "../empty-module.js";
import { fileNotFound, notMapped, outsideReadableFolders, refused } from "../failures.js";
import { isNodeModule } from "../node-modules.js";
import { candidatesFor, isInNodeModules, isPath } from "../probe.js";
import * as failures from "./failures.js";
import * as fields from "./fields.js";
import { findPackage, parsePackageSpecifier, placesFor, type PackageSpecifier } from "./layout.js";
import { dependenciesOf, Manifests } from "./manifests.js";
import { PackageFiles } from "./package-files.js";
import { likelyRequests } from "./scan.js";

export interface PackageSettings {
  readonly readable: Readable;
  /** The package that holds it is the program's own code. */
  readonly entryId?: string;
  /** Without one, the files that suit a realm are taken. */
  readonly target?: fields.Target;
  /** Whether the program has some of Node's modules. Someone else supplies them. */
  readonly nodeApis?: boolean;
  /** By real path, the names of packages that are known before any is imported. */
  readonly packageRoots?: ReadonlyMap<string, string>;
  /** Told of each path at which a module was looked for: what a watcher has to watch. */
  onLookUp?(path: string): void;
}

const conditionsOf = ({ isRequire }: ImportRequest, { conditions }: fields.Target): string[] => [
  ...conditions,
  isRequire ? "require" : "import",
];

/** What `require` gives for an ES module is not what code that was written for `main` expects. */
const targetFor = ({ isRequire }: ImportRequest, target: fields.Target): fields.Target =>
  isRequire
    ? {
        ...target,
        mainFields: [...target.mainFields.filter((field) => field !== "module"), "module"],
      }
    : target;

export class PackageResolver {
  readonly files: PackageFiles;
  readonly #settings: PackageSettings;
  readonly #target: fields.Target;
  readonly #manifests: Manifests;
  /** The real path of each file that was found. */
  readonly #found = new Map<string, string>();

  constructor(settings: PackageSettings) {
    this.#settings = settings;
    this.#target = settings.target ?? fields.realmTarget;
    this.#manifests = new Manifests(settings.readable, (path) => this.#lookUp(path));
    this.files = new PackageFiles(this.#manifests, settings.entryId, settings.packageRoots);
  }

  /** A path that a package imports, or that anything requires. Null if no file is there. */
  resolvePath(request: ImportRequest, path: string): Resolution | null {
    return this.#moduleAt(request.specifier, this.#probe(path, targetFor(request, this.#target)));
  }

  /** What the importer's manifest puts in the place of a bare specifier: `#name`, or for browsers. */
  mapped(request: ImportRequest, importer: string): Resolution | string | null {
    const { specifier } = request;
    const isPrivate = specifier.startsWith("#");
    const isReplaceable = this.#target.browserField || this.#isLacking(specifier);
    const scope = isPrivate || isReplaceable ? this.#manifests.scopeOf(importer) : null;
    if (scope === null) return null;
    const [target = null] = isPrivate
      ? fields.importedTargets(scope, specifier, conditionsOf(request, this.#target))
      : [fields.browserReplacement(scope.manifest, specifier.replace(/^node:/, ""))];
    if (target === false) return { kind: "module", id: emptyModule.fileName };
    if (target === null || !isPath(target)) return target;
    const path = resolve(scope.folder, target);
    if (!isWithin(scope.folder, path)) return refused(specifier, "it leaves its package");
    return this.resolvePath(request, path) ?? fileNotFound(specifier, path);
  }

  /** A package by its name, with any subpath. */
  resolveName(request: ImportRequest, importer: string): Resolution {
    const { specifier } = request;
    const parts = parsePackageSpecifier(specifier);
    const root = parts && this.#rootOf(parts.name, specifier, importer);
    if (parts === null || root === null) return this.#notFound(specifier, importer);
    if (!this.#settings.readable.contains(join(root, "package.json"))) {
      return this.#settings.packageRoots === undefined
        ? failures.installedOutside(specifier, root)
        : this.#notFound(specifier, importer);
    }
    if (/(?:^|[/\\])(?:\.\.|node_modules)(?:$|[/\\])/i.test(parts.subpath)) {
      return refused(specifier, `it leaves the package '${parts.name}'`);
    }
    const found = this.#enter(request, parts, root, this.#target);
    if (found.kind !== "module" || !this.#needsNode(found.id, root)) return found;
    const other = this.#enter(request, parts, root, fields.nodelessTarget);
    return other.kind === "module" ? other : found;
  }

  #rootOf(name: string, specifier: string, importer: string): string | null {
    const scope = this.#manifests.scopeOf(importer);
    if (scope?.manifest.name === name && scope.manifest.exports) return scope.folder;
    // A package named like a module of Node stands in for it only where it was asked for.
    if (isBuiltin(specifier)) {
      const dependencies = dependenciesOf(
        this.files.packageOf(importer)?.manifest ?? scope?.manifest ?? {},
      );
      if (this.#isSupplied(specifier) || !dependencies.includes(name)) return null;
    }
    const root = findPackage(name, dirname(importer));
    if (root !== null) this.files.noteRoot(root, name);
    else this.#settings.onLookUp?.(placesFor(name, scope?.folder ?? dirname(importer))[0]);
    return root;
  }

  #enter(
    request: ImportRequest,
    parts: PackageSpecifier,
    root: string,
    target: fields.Target,
  ): Resolution {
    const { specifier } = request;
    const manifest = this.#manifests.in(root) ?? {};
    let file: string | null;
    if (manifest.exports === undefined || manifest.exports === null) {
      file = this.#probe(
        `${join(root, parts.subpath)}${parts.subpath === "" ? "/" : ""}`,
        targetFor(request, target),
      );
    } else {
      const conditions = conditionsOf(request, target);
      // A package that was made for Node alone may well use nothing of it.
      const targets = [conditions, [...conditions, "node"], [...conditions, "node", "import"]]
        .map((allowed) =>
          fields.exportedTargets({ folder: root, manifest }, parts.subpath, allowed),
        )
        .find((found) => found.length > 0);
      if (targets === undefined) return failures.notExported(specifier, parts, manifest);
      file = this.#first(targets.map((path) => join(root, path)));
    }
    return this.#moduleAt(specifier, file) ?? failures.notInPackage(specifier, parts, root);
  }

  #moduleAt(specifier: string, found: string | null): Resolution | null {
    if (found === null) return null;
    const { readable } = this.#settings;
    if (!readable.contains(found)) return outsideReadableFolders(specifier, found);
    const id = this.#replacementOf(found) ?? found;
    return id === emptyModule.fileName || id === found || readable.contains(id)
      ? { kind: "module", id }
      : outsideReadableFolders(specifier, id);
  }

  #replacementOf(file: string): string | null {
    const { root, manifest } = this.files.packageOf(file) ?? {};
    if (root === undefined || manifest?.browser === undefined) return null;
    const name = `./${withForwardSlashes(relative(root, file))}`;
    const replacement = fields.browserReplacement(manifest, name);
    if (replacement === undefined) return null;
    if (!this.#target.browserField && !this.#needsNode(file, root)) return null;
    return replacement === false
      ? emptyModule.fileName
      : this.#probe(join(root, replacement), this.#target);
  }

  /** Whether a realm would do better with the package's build for browsers, if it has one. */
  #needsNode(file: string, root: string): boolean {
    if (this.#settings.target !== undefined || file === emptyModule.fileName || isDataFile(file))
      return false;
    const { browser, exports } = this.#manifests.in(root) ?? {};
    if (browser === undefined && !/"(?:browser|worker)":/.test(JSON.stringify(exports ?? null)))
      return false;
    return likelyRequests(this.files.textOf(file)).some(({ specifier }) =>
      this.#isLacking(specifier),
    );
  }

  #isLacking(specifier: string): boolean {
    return (
      this.#settings.target === undefined && isBuiltin(specifier) && !this.#isSupplied(specifier)
    );
  }

  #isSupplied(specifier: string): boolean {
    return this.#settings.nodeApis === true && isNodeModule(specifier);
  }

  /** https://nodejs.org/api/modules.html#all-together, and then the extensions of a program's files. */
  #probe(path: string, target: fields.Target): string | null {
    if (
      !this.#settings.readable.contains(join(path, "-")) &&
      !this.#settings.readable.contains(path)
    )
      return null;
    const asFile = (stem: string): string[] =>
      /[/\\]$/.test(stem) ? [] : [stem, `${stem}.js`, `${stem}.json`];
    const asFolder = (folder: string): string[] => asFile(join(folder, "index")).slice(1);
    const mains = (): string[] =>
      fields
        .mainFilesOf(this.#manifests.in(resolve(path)) ?? {}, target)
        .map((main) => join(path, main))
        .flatMap((main) => [...asFile(main), ...asFolder(main), ...candidatesFor(main)]);
    return (
      this.#first(asFile(path)) ??
      this.#first([...mains(), ...asFolder(path), ...candidatesFor(path)])
    );
  }

  #first(paths: readonly string[]): string | null {
    for (const path of paths) {
      this.#lookUp(path);
      // Only files are remembered, since a program can make up any number of other paths.
      const file = this.#found.get(path) ?? (statusOf(path)?.isFile() ? realPath(path) : null);
      if (file === null) continue;
      this.#found.set(path, file);
      return file;
    }
    return null;
  }

  /** Nobody edits what is installed, and it may be thousands of files. */
  #lookUp(path: string): void {
    if (!isInNodeModules(path)) this.#settings.onLookUp?.(path);
  }

  #notFound(specifier: string, importer: string): Resolution {
    const owner = this.files.packageOf(importer);
    if (owner !== null)
      return failures.neededByPackage(specifier, owner.name, isBuiltin(specifier));
    if (isBuiltin(specifier)) return notMapped(specifier);
    const { readable } = this.#settings;
    return specifier.startsWith("#")
      ? (failures.unreadConfig(specifier, "package.json", importer, readable) ??
          failures.notInImports(specifier))
      : (failures.unreadConfig(specifier, "tsconfig.json", importer, readable) ??
          notMapped(specifier));
  }
}
