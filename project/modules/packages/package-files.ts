// Which package a file belongs to, and what kind of module it is there.

import { dirname, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type { CommonJsShape, ModuleHost, SourceModule } from "../../../compiler/modules/host.js";
import {
  compatFeatures,
  defaultLanguageOptions,
  type LanguageOptions,
} from "../../../compiler/options.js";
import { extensionOf, isDataFile } from "../../files/extensions.js";
import { FileError } from "../../files/file-error.js";
import { ancestorsOf, displayPath, isWithin, withForwardSlashes } from "../../files/paths.js";
import { readText } from "../../files/text.js";
import { hasSideEffects } from "./fields.js";
import { installedRootOf } from "./layout.js";
import type { Manifest, Manifests } from "./manifests.js";
import { lexCommonJs } from "./scan.js";

export interface Package {
  readonly name: string;
  readonly version: string | null;
  /** Its folder's real path. */
  readonly root: string;
  readonly manifest: Manifest;
}

const packageLanguage: LanguageOptions = { ...defaultLanguageOptions, compat: compatFeatures };

const moduleExtensions: readonly string[] = [".mjs", ".mts", ".ts", ".tsx", ".jsx"];

export class PackageFiles {
  readonly #manifests: Manifests;
  readonly #entryId: string | undefined;
  /** By real path, the name under which each package of a workspace was imported. */
  readonly #linked: Map<string, string>;
  readonly #isGranted: boolean;
  readonly #sources = new Map<string, SourceModule>();
  readonly #texts = new Map<string, string>();
  readonly #lexed = new Map<string, ReturnType<typeof lexCommonJs>>();

  constructor(manifests: Manifests, entryId?: string, granted?: ReadonlyMap<string, string>) {
    this.#manifests = manifests;
    this.#entryId = entryId;
    this.#linked = new Map(granted);
    this.#isGranted = granted !== undefined;
  }

  /** A link in node_modules led here. */
  noteRoot(root: string, name: string): void {
    if (!this.#linked.has(root)) this.#linked.set(root, name);
  }

  /** Null for a program's own file. The package that holds the entry is the program's own. */
  packageOf(path: string): Package | null {
    const root =
      installedRootOf(path) ??
      ancestorsOf(dirname(path)).find((folder) => this.#linked.has(folder));
    if (root === undefined || (this.#entryId && isWithin(root, this.#entryId))) return null;
    const manifest = this.#manifests.in(root) ?? {};
    const { name, version } = manifest;
    const folderName = withForwardSlashes(root).split("/node_modules/").at(-1)!;
    return {
      name: typeof name === "string" ? name : (this.#linked.get(root) ?? folderName),
      version: typeof version === "string" ? version : null,
      root,
      manifest,
    };
  }

  hasSideEffects(path: string): boolean {
    // A package may keep a manifest with nothing but a `type` in each folder of builds.
    const scope = this.#manifests.scopeOf(path);
    const owner = scope?.manifest.sideEffects === undefined ? this.packageOf(path) : null;
    const [folder, manifest] = [owner?.root ?? scope?.folder, (owner ?? scope)?.manifest];
    if (folder === undefined || manifest === undefined) return true;
    return hasSideEffects(manifest, withForwardSlashes(relative(folder, path)));
  }

  /** Read once. Throws a FileError. */
  textOf(path: string): string {
    if (extensionOf(path) === ".node") {
      throw new FileError("unreadable", path, "it is a native addon, which only Node can load");
    }
    const text = this.#texts.get(path) ?? readText(path).text;
    this.#texts.set(path, text);
    return text;
  }

  /** The names of a granted package's files say nothing of where the host keeps them. */
  nameOf(path: string, { name, root }: Package): string {
    if (!this.#isGranted) return displayPath(path);
    return `node_modules/${name}/${withForwardSlashes(relative(root, path))}`;
  }

  /** Throws a FileError. */
  sourceOf(path: string, owner: Package, resolve: ModuleHost["resolve"]): SourceModule {
    const known = this.#sources.get(path);
    if (known !== undefined) return known;
    const fileName = this.nameOf(path, owner);
    const shape = this.commonJsShapeOf(path, resolve);
    const source: SourceModule = {
      kind: "source",
      fileName,
      url: this.#isGranted
        ? `sandbox:/${encodeURI(fileName.toWellFormed())}`
        : pathToFileURL(path).href,
      text: this.textOf(path),
      options: packageLanguage,
      packageName: owner.name,
      ...(shape === null && !this.#isModuleToNode(path) && { isForBundlers: true }),
      // An agent's scripts are written as for a bundler: `import { groupBy } from "lodash"`.
      ...(shape && { commonJs: this.#isGranted ? { ...shape, isOpen: true } : shape }),
    };
    this.#sources.set(path, source);
    return source;
  }

  /** Null for an ES module. `resolve` follows a module that passes on another's exports. */
  commonJsShapeOf(path: string, resolve: ModuleHost["resolve"]): CommonJsShape | null {
    if (this.#lex(path) === null) return null;
    const names = new Set<string>();
    const reached = new Set([path]);
    // The set grows while it is read.
    for (const id of reached) {
      const { exports = [], reexports = [] } = this.#lex(id) ?? {};
      for (const name of exports) names.add(name);
      for (const specifier of reexports) {
        const resolution = resolve({ specifier, attributes: {}, isRequire: true }, id);
        if (resolution.kind === "module" && this.#isLexable(resolution.id))
          reached.add(resolution.id);
      }
    }
    names.delete("default");
    return { exportNames: [...names] };
  }

  #isLexable(id: string): boolean {
    try {
      return !isDataFile(id) && this.textOf(id) !== "";
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return false;
    }
  }

  /** https://nodejs.org/api/packages.html#determining-module-system */
  #isModuleToNode(path: string): boolean {
    const extension = extensionOf(path);
    return (
      extension !== ".cjs" &&
      (moduleExtensions.includes(extension) ||
        this.#manifests.scopeOf(path)?.manifest.type === "module")
    );
  }

  #lex(path: string): ReturnType<typeof lexCommonJs> {
    if (!this.#lexed.has(path)) {
      this.#lexed.set(path, this.#isModuleToNode(path) ? null : lexCommonJs(this.textOf(path)));
    }
    return this.#lexed.get(path) ?? null;
  }
}
