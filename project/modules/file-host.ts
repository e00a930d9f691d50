import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type {
  ModuleFailure,
  ModuleHost,
  Resolution,
  SourceModule,
} from "../../compiler/modules/host.js";
import type { LanguageOptions } from "../../compiler/options.js";
import type { DataFile } from "../../runtime/data/data-file.js";
import { dataFileOf } from "./data-file.js";
import { dataReader } from "./data-reader.js";
import { extensionOf, isDataFile } from "../files/extensions.js";
import { failure, fileNotFound, notMapped, outsideReadableFolders, refused } from "./failures.js";
import { FileError } from "../files/file-error.js";
import { applyImportMap, parseUrlLike, type ImportMap } from "./import-map.js";
import { displayPath, realPath, statusOf } from "../files/paths.js";
import { candidatesFor } from "./probe.js";
import type { ReadableFolders } from "../files/readable-folders.js";
import { readBytes, readText } from "../files/text.js";

/** A module's id is its file's real path. An id that is no path counts as being in the current folder. */
export interface FileHostSettings {
  readonly readable: ReadableFolders;
  optionsFor(id: string): LanguageOptions;
  importMapFor?(importerId: string): ImportMap | null;
  /** Modules whose text is already known, by id. */
  readonly sources?: Readonly<Record<string, SourceModule>>;
  /** Whether an import stays an import. `isBare` if it is no path and nothing maps it. */
  isExternal?(specifier: string, isBare: boolean, importerId: string): boolean;
  /** Told of each path at which a module was looked for: what a watcher has to watch. */
  onLookUp?(path: string): void;
}

export interface FileHost extends ModuleHost {
  /** As `load`, but a data file is left for a child to parse, under the limits of its run. */
  read(id: string): SourceModule | DataFile | ModuleFailure;
}

const pathOf = (url: URL): string | null => {
  try {
    return fileURLToPath(url);
  } catch {
    return null;
  }
};

const isPath = (specifier: string): boolean =>
  /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);

/** A specifier is read as a path first, so that '#', '?' and '%' can be in a file's name. */
const pathsOf = (specifier: string, importerId: string): string[] => {
  const namesFolder = /(^|\/)\.{0,2}$/.test(specifier);
  const literal = resolve(dirname(importerId), specifier) + (namesFolder ? "/" : "");
  if (!specifier.includes("%")) return [literal];
  return [literal, pathOf(parseUrlLike(specifier, pathToFileURL(importerId))!) ?? literal];
};

const wrongAttribute = (
  attributes: Readonly<Record<string, string>>,
  id: string,
): string | null => {
  const { type, ...others } = attributes;
  const [other] = Object.keys(others);
  if (other !== undefined) return `the import attribute '${other}' is not supported`;
  if (type === undefined) return null;
  const extension = extensionOf(id).slice(1);
  const types = { txt: "text", md: "text", yml: "yaml", jsonc: "json" }[extension];
  return isDataFile(id) && (type === extension || type === types)
    ? null
    : `it is not a file of the type '${type}'`;
};

/** `with { type: "json" }` adds a default export, so it makes a second module of one file. */
const asJsonMark = "?type=json";

export const createFileHost = (settings: FileHostSettings): FileHost => {
  const { readable, sources = {} } = settings;

  const find = (specifier: string, paths: readonly string[]): Resolution => {
    if (paths.some((path) => readable.isOnOtherShare(path)))
      return outsideReadableFolders(specifier);
    for (const candidate of paths.flatMap(candidatesFor)) {
      settings.onLookUp?.(candidate);
      if (!statusOf(candidate)?.isFile()) continue;
      const id = realPath(candidate);
      return readable.contains(id) ? { kind: "module", id } : outsideReadableFolders(specifier);
    }
    return paths.every((path) => readable.contains(path))
      ? fileNotFound(specifier, paths[0])
      : outsideReadableFolders(specifier);
  };

  const locate = (specifier: string, importerId: string): Resolution => {
    const importer = pathToFileURL(importerId);
    const map = settings.importMapFor?.(importerId);
    const mapped = map ? applyImportMap(map, specifier, importer) : null;
    if (mapped !== null && "blocked" in mapped) return refused(specifier, mapped.blocked);
    const url = mapped ?? parseUrlLike(specifier, importer);
    const isFile = mapped === null && isPath(specifier);
    const isBare = !isFile && url?.protocol !== "file:";
    if (settings.isExternal?.(specifier, isBare, importerId)) {
      return { kind: "external", specifier: isBare && mapped ? mapped.href : specifier };
    }
    if (isFile) return find(specifier, pathsOf(specifier, importerId));
    if (url === null || url.protocol === "node:") return notMapped(url?.href ?? specifier);
    const path = pathOf(url);
    return path === null
      ? refused(specifier, "only local files can be imported", "Save the file in the project")
      : find(specifier, [path]);
  };

  const readFile: FileHost["read"] = (id) => {
    const hasDefault = id.endsWith(asJsonMark) && statusOf(id) === undefined;
    const path = hasDefault ? id.slice(0, -asJsonMark.length) : id;
    const fileName = displayPath(path);
    if (!readable.contains(path)) return outsideReadableFolders(fileName);
    settings.onLookUp?.(path);
    if (isDataFile(path)) return dataFileOf(readBytes(path), path, hasDefault);
    const options: LanguageOptions = { ...settings.optionsFor(path), sourceType: "module" };
    return {
      kind: "source",
      fileName,
      url: pathToFileURL(path).href,
      text: readText(path).text,
      options,
    };
  };

  const read: FileHost["read"] = (id) => {
    if (Object.hasOwn(sources, id)) return sources[id];
    try {
      return readFile(id);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return failure("unreadable", error.message, error.suggestion);
    }
  };

  return {
    resolve({ specifier, attributes }, importerId) {
      const resolution = locate(specifier, importerId);
      if (resolution.kind !== "module") return resolution;
      const wrong = wrongAttribute(attributes, resolution.id);
      if (wrong !== null) return refused(specifier, wrong);
      return attributes.type === "json"
        ? { kind: "module", id: resolution.id + asJsonMark }
        : resolution;
    },

    read,

    load(id) {
      const file = read(id);
      return file.kind === "data" ? dataReader().parseDataModule(file) : file;
    },
  };
};
