// The one resolver: what each import means, for every command and for the embedding API.

import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, posix, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type {
  ImportRequest,
  LoadedModule,
  ModuleFailure,
  ModuleHost,
  Resolution,
  SourceModule,
} from "../../compiler/modules/host.js";
import type { LanguageOptions } from "../../compiler/options.js";
import type { DataFile } from "../../runtime/data/data-file.js";
import type { ModuleBatch } from "../../runtime/modules/batch.js";
import { extensionOf, isDataFile } from "../files/extensions.js";
import { FileError } from "../files/file-error.js";
import { displayPath, realPath, statusOf } from "../files/paths.js";
import { readBytes, readText } from "../files/text.js";
import { asJsonMark, withAttributes } from "./attributes.js";
import { isBuiltInModule, loadBuiltInModule, resolveBuiltInModule } from "./built-in-modules.js";
import { dataFileOf } from "./data-file.js";
import { dataReader } from "./data-reader.js";
import { failure, fileNotFound, notMapped, outsideReadableFolders, refused } from "./failures.js";
import { emptyModule } from "./empty-module.js";
import { applyImportMap, parseUrlLike, type ImportMap } from "./import-map.js";
import { NearestTsconfig } from "./nearest-tsconfig.js";
import type { GrantedPackages } from "./packages/granted.js";
import type { Package } from "./packages/package-files.js";
import type { PackageResolver, PackageSettings } from "./packages/package-resolver.js";
import { candidatesFor, isInNodeModules, isPath } from "./probe.js";
import { loadWholeFile, wholeFileIn } from "./whole-file.js";

/** A module's id is its file's real path. An id that is no path counts as being in the current folder. */
export interface FileHostSettings extends PackageSettings {
  optionsFor(id: string): LanguageOptions;
  importMapFor?(importerId: string): ImportMap | null;
  /** It decides which modules of the tools there are. */
  readonly command?: string;
  /** Modules that no file holds, by their address. They come before all others. */
  readonly virtual?: ReadonlyMap<string, LoadedModule>;
  /** As in Vite, where a JSON file needs no attribute for that. */
  readonly jsonHasDefault?: boolean;
  /** As in the original engine, where a key named `default` comes first. */
  readonly jsonHasSpareDefault?: boolean;
  /** Modules whose text is already known, by id. */
  readonly sources?: Readonly<Record<string, SourceModule>>;
  /** The only packages that the program may import, whether or not their folders are readable. */
  readonly packages?: GrantedPackages;
  /** Whether an import stays an import. `isBare` if it is no path and nothing maps it to a file. */
  isExternal?(specifier: string, isBare: boolean, importerId: string): boolean;
}

export interface FileHost extends ModuleHost {
  /** As `load`, but a data file is left for a child to parse, under the limits of its run. */
  read(id: string): LoadedModule | DataFile | ModuleFailure;
  /** As `read`, but a package's module comes with others, and always as the same object. */
  serve(id: string): LoadedModule | DataFile | ModuleBatch | ModuleFailure;
  /** Null for one of the program's own modules. */
  packageOf(id: string): Package | null;
  hasSideEffects(id: string): boolean;
}

// Most programs import no package, and should not pay for the part that finds them.
const require = createRequire(import.meta.url);
const packagePart = (): typeof import("./packages/index.js") => require("./packages/index.js");

const pathOf = (url: URL): string | null => {
  try {
    return fileURLToPath(url);
  } catch {
    return null;
  }
};

/** A specifier is read as a path first, so that '#', '?' and '%' can be in a file's name. */
const pathsOf = (specifier: string, importerId: string): string[] => {
  const namesFolder = /(^|\/)\.{0,2}$/.test(specifier);
  const literal = resolve(dirname(importerId), specifier) + (namesFolder ? "/" : "");
  if (!specifier.includes("%")) return [literal];
  return [literal, pathOf(parseUrlLike(specifier, pathToFileURL(importerId))!) ?? literal];
};

const orFailure = <Result>(work: () => Result): Result | ModuleFailure => {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return failure("unreadable", error.message, error.suggestion);
  }
};

export const createFileHost = (settings: FileHostSettings): FileHost => {
  const { readable, sources = {}, packages: granted } = settings;
  const tsconfigs = new NearestTsconfig(readable, settings.onLookUp);
  const batches = new Map<string, ModuleBatch | null>();
  let resolver: PackageResolver | undefined;
  const packages = (): PackageResolver =>
    (resolver ??= new (packagePart().PackageResolver)(settings));

  const packageOf = (id: string): Package | null => {
    if (granted?.holds(id)) return granted.host.packageOf(id);
    const mayBeOne = resolver !== undefined || settings.packageRoots || isInNodeModules(id);
    return mayBeOne && !Object.hasOwn(sources, id) ? packages().files.packageOf(id) : null;
  };

  const find = (specifier: string, paths: readonly string[]): Resolution => {
    const shared = paths.find((path) => readable.isOnOtherShare(path));
    if (shared !== undefined) return outsideReadableFolders(specifier, shared);
    for (const candidate of paths.flatMap(candidatesFor)) {
      settings.onLookUp?.(candidate);
      if (!statusOf(candidate)?.isFile()) continue;
      const id = realPath(candidate);
      if (readable.contains(id)) return { kind: "module", id };
      return outsideReadableFolders(
        specifier,
        readable.contains(paths[0]) ? id : realPath(paths[0]),
      );
    }
    const outside = paths.find((path) => !readable.contains(path));
    return outside === undefined
      ? fileNotFound(specifier, paths[0])
      : outsideReadableFolders(specifier, realPath(outside));
  };

  const locatePath = (request: ImportRequest, importerId: string): Resolution => {
    const paths = pathsOf(request.specifier, importerId);
    const followsNode = request.isRequire || packageOf(importerId) !== null;
    const found = followsNode ? packages().resolvePath(request, paths[0]) : null;
    return found ?? find(request.specifier, paths);
  };

  const locateByTsconfig = (
    specifier: string,
    importerId: string,
  ): Resolution | FileError | null => {
    // What a package was built with says nothing of the files that it ships.
    if (settings.packageRoots !== undefined || isInNodeModules(packageOf(importerId)?.root ?? ""))
      return null;
    const config = tsconfigs.settingsFor(importerId);
    if (config === null || config instanceof FileError) return config;
    let refusal: Resolution | null = null;
    for (const path of config.pathsFor(specifier)) {
      const found = find(specifier, [path]);
      // A declaration file is mapped for its types, and the code is elsewhere.
      if (found.kind === "module" && !/\.d\.[cm]?ts$/.test(found.id)) return found;
      if (found.kind === "failure" && found.reason === "refused") refusal ??= found;
    }
    return refusal;
  };

  const locatePackage = (request: ImportRequest, importerId: string): Resolution =>
    granted === undefined || isBuiltin(request.specifier)
      ? packages().resolveName(request, importerId)
      : granted.resolve(request);

  const locateName = (request: ImportRequest, importerId: string): Resolution => {
    const configured = locateByTsconfig(request.specifier, importerId);
    if (configured !== null && "kind" in configured && configured.kind === "module")
      return configured;
    const mapped = packages().mapped(request, resolve(importerId));
    if (mapped !== null && typeof mapped !== "string" && mapped.kind === "module") return mapped;

    const specifier = typeof mapped === "string" ? mapped : request.specifier;
    const located =
      mapped === null || typeof mapped === "string"
        ? locatePackage({ ...request, specifier }, resolve(importerId))
        : mapped;
    const isExplained = located.kind === "failure" && !located.isInstalled && !isBuiltin(specifier);
    const found =
      !isExplained || configured === null
        ? located
        : configured instanceof FileError
          ? { ...located, suggestion: `${configured.message}. ${configured.suggestion}` }
          : configured;
    if (!settings.isExternal?.(specifier, true, importerId)) return found;
    return isExplained && found.kind === "failure"
      ? { kind: "external", specifier, unresolved: found }
      : { kind: "external", specifier };
  };

  const locate = (request: ImportRequest, importerId: string): Resolution => {
    const { specifier } = request;
    const importer = pathToFileURL(importerId);
    const map = settings.importMapFor?.(importerId);
    const mapped = map ? applyImportMap(map, specifier, importer) : null;
    if (mapped !== null && "blocked" in mapped) return refused(specifier, mapped.blocked);
    const builtIn = mapped === null ? resolveBuiltInModule(specifier, settings.command) : null;
    if (builtIn !== null) return builtIn;
    const url = mapped ?? parseUrlLike(specifier, importer);
    const isFile = mapped === null && isPath(specifier);
    const isName = !isFile && (url === null || (mapped === null && url.protocol === "node:"));
    const isBare = !isFile && !isName && url?.protocol !== "file:";
    if (settings.isExternal?.(specifier, isBare, importerId)) {
      return { kind: "external", specifier: isBare && mapped ? mapped.href : specifier };
    }
    if (isFile) return locatePath(request, importerId);
    if (isName || url === null) return locateName(request, importerId);
    if (url.protocol === "node:") return notMapped(url.href);
    const path = pathOf(url);
    return path === null
      ? refused(specifier, "only local files can be imported", "Save the file in the project")
      : find(specifier, [path]);
  };

  const readFile: FileHost["read"] = (id) => {
    if (id === emptyModule.fileName) return emptyModule;
    if (settings.virtual?.has(id)) return settings.virtual.get(id)!;
    if (isBuiltInModule(id)) return loadBuiltInModule(id);
    const whole = wholeFileIn(id);
    if (whole !== null)
      return readable.contains(whole.path)
        ? loadWholeFile(whole)
        : outsideReadableFolders(displayPath(whole.path), whole.path);
    const hasDefault = id.endsWith(asJsonMark) && statusOf(id) === undefined;
    const path = hasDefault ? id.slice(0, -asJsonMark.length) : id;
    const fileName = displayPath(path);
    if (!readable.contains(path)) return outsideReadableFolders(fileName, path);
    const owner = packageOf(path);
    if (!isInNodeModules(owner?.root ?? "")) settings.onLookUp?.(path);
    if (isDataFile(path)) {
      const data = dataFileOf(readBytes(path), path, hasDefault, settings.jsonHasSpareDefault);
      if (owner === null) return data;
      const name = packages().files.nameOf(path, owner);
      return { ...data, fileName: name, metadata: { ...data.metadata, path: name } };
    }
    if (owner !== null) return packages().files.sourceOf(path, owner, host.resolve);
    const { text } = readText(path);
    const options = tsconfigs.languageOf(path, text, {
      ...settings.optionsFor(path),
      sourceType: "module",
    });
    const source: SourceModule = {
      kind: "source",
      fileName,
      url: pathToFileURL(path).href,
      text,
      options,
    };
    const commonJs =
      extensionOf(path) === ".cjs" && packages().files.commonJsShapeOf(path, host.resolve);
    return commonJs ? { ...source, commonJs } : source;
  };

  const virtualId = ({ specifier }: ImportRequest, importerId: string): string | undefined => {
    const isRelative = /^\.\.?\//.test(specifier);
    const folder = dirname(importerId);
    const id = !isRelative
      ? specifier
      : isAbsolute(importerId)
        ? resolve(folder, specifier)
        : posix.join(folder, specifier);
    return settings.virtual?.has(id) ? id : undefined;
  };

  const host: FileHost = {
    resolve(request, importerId) {
      if (granted?.holds(importerId) && !Object.hasOwn(sources, importerId))
        return granted.host.resolve(request, importerId);
      const id = settings.virtual && virtualId(request, importerId);
      if (id !== undefined) return { kind: "module", id };
      return orFailure(() =>
        withAttributes(request, locate(request, importerId), settings.jsonHasDefault),
      );
    },

    read(id) {
      if (Object.hasOwn(sources, id)) return sources[id];
      return granted?.holds(id) ? granted.host.read(id) : orFailure(() => readFile(id));
    },

    serve(id) {
      if (Object.hasOwn(sources, id)) return sources[id];
      if (granted?.holds(id)) return granted.host.serve(id);
      const batchOf = (): ModuleBatch | null => {
        const isInPackage = (other: string): boolean => packageOf(other) !== null;
        return isInPackage(id) ? packagePart().collectBatch(host, id, isInPackage) : null;
      };
      return orFailure(() => {
        if (!batches.has(id)) batches.set(id, batchOf());
        return batches.get(id) ?? host.read(id);
      });
    },

    load(id) {
      const file = host.read(id);
      return file.kind === "data" ? dataReader().parseDataModule(file) : file;
    },

    packageOf,
    hasSideEffects: (id) => orFailure(() => packages().files.hasSideEffects(id)) !== false,
  };
  return host;
};
