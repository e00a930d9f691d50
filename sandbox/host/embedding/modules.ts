// What an embedded program may import: the host's modules first, then its packages, then the files
// that it allows.

import { isAbsolute, posix } from "node:path";
import { nearestName } from "../../../compiler/diagnostics/nearest.js";
import type {
  ImportRequest,
  LoadedModule,
  ModuleFailure,
  Resolution,
  SourceModule,
} from "../../../compiler/modules/host.js";
import type { LanguageOptions } from "../../../compiler/options.js";
import {
  isBuiltInModule,
  loadBuiltInModule,
  resolveBuiltInModule,
} from "../../../project/modules/built-in-modules.js";
import { createFileHost } from "../../../project/modules/file-host.js";
import { withForwardSlashes } from "../../../project/files/paths.js";
import { ReadableFolders } from "../../../project/files/readable-folders.js";
import type { JobModules } from "../../job.js";
import { describeFailure } from "../services/services.js";
import type { HostFunctions } from "./host-functions.js";
import type { SandboxModule, SandboxOptions } from "./options.js";
import type { HostPackages } from "./packages.js";

/** Its URL says nothing of where the host runs. */
export const sourceModule = (
  fileName: string,
  text: string,
  options: LanguageOptions,
): SourceModule => ({
  kind: "source",
  fileName,
  url: `sandbox:/${encodeURI(posix.normalize(fileName.toWellFormed()).replace(/^\//, ""))}`,
  text,
  options,
});

const isRelative = (specifier: string): boolean => /^\.\.?\//.test(specifier);

/** "./b.js" is "./b.js" from the entry, and "lib/b.js" from "lib/a.js". */
const nameOf = (specifier: string, importer: string): string => {
  if (!isRelative(specifier)) return specifier;
  const folder = posix.dirname(withForwardSlashes(importer));
  const joined = posix.join(folder, specifier);
  return /^\.(\/|$)/.test(folder) && !isRelative(joined) ? `./${joined}` : joined;
};

const isNotFound = (resolution: Resolution): boolean =>
  resolution.kind === "failure" && resolution.reason === "not-found";

const notProvided = (
  specifier: string,
  names: readonly string[],
  hasPackages = false,
): ModuleFailure => {
  const nearest = nearestName(specifier, names);
  const list = names.map((name) => `'${name}'`).join(", ");
  return {
    kind: "failure",
    reason: "not-found",
    message: `Cannot find module '${specifier}'`,
    suggestion: nearest
      ? `Did you mean '${nearest}'?`
      : `There are no files, ${hasPackages ? "other" : "npm"} packages or Node modules here; ${list ? `import only ${list}` : "use the globals and the built-ins"}`,
  };
};

export const createModules = (
  { modules = {}, allowRead = [], nodeApis }: SandboxOptions,
  language: LanguageOptions,
  functions: HostFunctions,
  packages?: HostPackages,
): JobModules => {
  const options: LanguageOptions = { ...language, sourceType: "module" };
  const provided = new Map<string, LoadedModule>();
  const files =
    allowRead.length === 0
      ? null
      : createFileHost({
          readable: new ReadableFolders(allowRead),
          optionsFor: () => options,
          nodeApis,
        });

  const find = async (
    name: string,
    importer: string,
  ): Promise<[string, SandboxModule | null | undefined]> => {
    if (typeof modules === "function") return [name, await modules(name, importer)];
    const key = [name, name.replace(/^\.\//, "")].find((candidate) =>
      Object.hasOwn(modules, candidate),
    );
    return key === undefined ? [name, null] : [key, modules[key]];
  };

  const toModule = (name: string, module: SandboxModule): LoadedModule => {
    if (typeof module === "string") return sourceModule(name, module, options);
    if (Object(module) !== module) {
      throw new TypeError(
        `a module is source text or an object of exports, not a ${typeof module}`,
      );
    }
    return {
      kind: "values",
      fileName: name,
      exportNames: Object.keys(module),
      values: functions.encode(module, name),
    };
  };

  /** Null if the host's `modules` has nothing of that name. */
  const resolveProvided = async (
    specifier: string,
    importerId: string,
  ): Promise<Resolution | null> => {
    const name = nameOf(specifier, importerId);
    if (provided.has(name)) return { kind: "module", id: name };
    try {
      const [id, module] = await find(name, importerId);
      if (module === null || module === undefined) return null;
      if (!provided.has(id)) provided.set(id, toModule(id, module));
      return { kind: "module", id };
    } catch (thrown) {
      const message = `Cannot import '${specifier}': ${describeFailure(thrown).message}`;
      return { kind: "failure", reason: "refused", message, suggestion: null };
    }
  };

  /** Null unless a package imports it. */
  const resolveWithinPackage = (request: ImportRequest, importerId: string): Resolution | null => {
    if (provided.has(importerId)) return null;
    if (packages?.owns(importerId)) return packages.resolveFrom(request, importerId);
    return files?.packageOf(importerId) ? files.resolve(request, importerId) : null;
  };

  return {
    async resolve(request, importerId) {
      const { specifier } = request;
      const isPath =
        isRelative(specifier) || isAbsolute(specifier) || specifier.startsWith("file:");
      // A package gets its own dependencies. The host may stand in for one that is missing.
      const own = resolveWithinPackage(request, importerId);
      if (own !== null && (isPath || !isNotFound(own))) return own;
      const found =
        (await resolveProvided(specifier, importerId)) ??
        own ??
        resolveBuiltInModule(specifier) ??
        packages?.resolve(request);
      if (found) return found;
      const file =
        isPath || packages === undefined ? files?.resolve(request, importerId) : undefined;
      if (file !== undefined && (isPath || !isNotFound(file))) return file;
      const names = typeof modules === "function" ? [] : Object.keys(modules);
      return notProvided(specifier, [...names, ...(packages?.names ?? [])], packages !== undefined);
    },
    load: (id) =>
      provided.get(id) ??
      (isBuiltInModule(id) ? loadBuiltInModule(id) : null) ??
      (packages?.owns(id) ? packages.load(id) : files?.serve(id)) ??
      notProvided(id, []),
  };
};
