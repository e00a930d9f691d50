// What an embedded program may import: the host's modules first, then the files that it allows.

import { isAbsolute, posix } from "node:path";
import { nearestName } from "../../../compiler/diagnostics/nearest.js";
import type { LoadedModule, ModuleFailure, SourceModule } from "../../../compiler/modules/host.js";
import type { LanguageOptions } from "../../../compiler/options.js";
import { createFileHost } from "../../../project/modules/file-host.js";
import { withForwardSlashes } from "../../../project/files/paths.js";
import { ReadableFolders } from "../../../project/files/readable-folders.js";
import type { JobModules } from "../../job.js";
import { describeFailure } from "../services/services.js";
import type { HostFunctions } from "./host-functions.js";
import type { SandboxModule, SandboxOptions } from "./options.js";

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

const notProvided = (specifier: string, names: readonly string[]): ModuleFailure => {
  const nearest = nearestName(specifier, names);
  const list = names.map((name) => `'${name}'`).join(", ");
  return {
    kind: "failure",
    reason: "not-found",
    message: `Cannot find module '${specifier}'`,
    suggestion: nearest
      ? `Did you mean '${nearest}'?`
      : `There are no files, npm packages or Node modules here; ${list ? `import only ${list}` : "use the globals and the built-ins"}`,
  };
};

export const createModules = (
  { modules = {}, allowRead = [] }: SandboxOptions,
  language: LanguageOptions,
  functions: HostFunctions,
): JobModules => {
  const options: LanguageOptions = { ...language, sourceType: "module" };
  const provided = new Map<string, LoadedModule>();
  const files =
    allowRead.length === 0
      ? null
      : createFileHost({ readable: new ReadableFolders(allowRead), optionsFor: () => options });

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

  return {
    async resolve(request, importerId) {
      const name = nameOf(request.specifier, importerId);
      if (provided.has(name)) return { kind: "module", id: name };
      try {
        const [id, module] = await find(name, importerId);
        if (module !== null && module !== undefined) {
          if (!provided.has(id)) provided.set(id, toModule(id, module));
          return { kind: "module", id };
        }
      } catch (thrown) {
        const message = `Cannot import '${request.specifier}': ${describeFailure(thrown).message}`;
        return { kind: "failure", reason: "refused", message, suggestion: null };
      }
      const isPath = isRelative(request.specifier) || isAbsolute(name) || name.startsWith("file:");
      if (files !== null && isPath) return files.resolve(request, importerId);
      return notProvided(
        request.specifier,
        typeof modules === "function" ? [] : Object.keys(modules),
      );
    },
    load: (id) => provided.get(id) ?? files?.read(id) ?? notProvided(id, []),
  };
};
