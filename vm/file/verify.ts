// A checksum shows accidents, but anyone can write a file with a good one. So nothing that is
// read is used before its shape, and every index in it, has been checked.

import { compatFeatures, optionalLanguageKeys } from "../../compiler/options.js";
import { ArchiveError, type Archive } from "./archive.js";
import { either, flag, listOf, oneOf, record, text } from "./shapes.js";
import { isSoundBytecode } from "./verify-bytecode.js";

const nameOrNamespace = either(text, oneOf(null));

const absent = oneOf(undefined);

const loadedModule = either(
  record({
    kind: oneOf("source"),
    fileName: text,
    text,
    packageName: either(absent, text),
    commonJs: either(absent, record({ exportNames: listOf(text) })),
    options: record({
      sourceType: oneOf("module", "script"),
      compat: listOf(oneOf(...compatFeatures)),
      strictTypes: flag,
      ...Object.fromEntries(
        optionalLanguageKeys.map((key) => [key, oneOf(true, false, undefined)]),
      ),
    }),
  }),
  record({ kind: oneOf("values"), fileName: text, exportNames: listOf(text), values: text }),
);

const hasSources = record({
  entryId: text,
  machine: text,
  modules: listOf(
    record({
      id: text,
      loaded: loadedModule,
      resolutions: listOf(record({ specifier: text, id: text })),
    }),
  ),
});

const linkedModule = record({
  id: text,
  fileName: text,
  kind: oneOf("source", "commonjs", "values"),
  dependencies: listOf(text),
  hasTopLevelAwait: flag,
  imports: listOf(record({ localName: text, moduleId: text, bindingName: nameOrNamespace })),
  exports: listOf(record({ exportName: text, moduleId: text, bindingName: nameOrNamespace })),
});

const hasCompiled = record({ compiled: listOf(record({ linked: linkedModule })) });

const hasSoundSources = ({ entryId, modules }: Archive): boolean => {
  const kinds = new Map(modules.map(({ id, loaded }) => [id, loaded.kind]));
  return (
    kinds.size === modules.length &&
    kinds.get(entryId) === "source" &&
    modules.every(({ resolutions }) => resolutions.every(({ id }) => kinds.has(id)))
  );
};

type Names = Pick<Set<string>, "has">;

/** The names that each compiled module binds, or null if one does not match its source. */
const bindingsOf = ({ modules, compiled }: Archive): Map<string, Names> | null => {
  const sources = new Map(modules.map(({ id, loaded }) => [id, loaded]));
  const bindings = new Map<string, Names>();
  for (const { linked, bytecode } of compiled) {
    const loaded = sources.get(linked.id);
    if (loaded === undefined || bindings.has(linked.id)) return null;
    const commonJs = loaded.kind === "source" ? loaded.commonJs : undefined;
    if (linked.kind !== (commonJs === undefined ? loaded.kind : "commonjs")) return null;
    if (loaded.kind === "values") {
      bindings.set(linked.id, new Set(loaded.exportNames));
    } else if (isSoundBytecode(bytecode)) {
      if (bytecode.functions.at(-1)!.isAsync !== linked.hasTopLevelAwait) return null;
      const topLevel = bytecode.variables.filter(({ isTopLevel }) => isTopLevel);
      const names = new Set(topLevel.map(({ name }) => name));
      if (commonJs !== undefined && !names.has("*default*")) return null;
      // The linker looks up whatever name is asked of CommonJS.
      bindings.set(linked.id, commonJs === undefined ? names : { has: () => true });
    } else {
      return null;
    }
  }
  return bindings;
};

const hasSoundCompiled = (archive: Archive): boolean => {
  const bindings = bindingsOf(archive);
  if (bindings === null || !bindings.has(archive.entryId)) return false;
  return archive.compiled.every(
    ({ linked: { dependencies, imports, exports } }) =>
      dependencies.every((id) => bindings.has(id)) &&
      [...imports, ...exports].every(({ moduleId, bindingName }) =>
        bindingName === null ? bindings.has(moduleId) : bindings.get(moduleId)?.has(bindingName),
      ),
  );
};

export const checkArchive = (value: unknown, machine: string): Archive => {
  const archive = value as Archive;
  if (!hasSources(value) || !hasSoundSources(archive)) {
    throw new ArchiveError("it is damaged: its list of modules is not valid");
  }
  if (archive.machine !== machine) return { ...archive, compiled: [] };
  if (!hasCompiled(value) || !hasSoundCompiled(archive)) {
    throw new ArchiveError("it is damaged: its bytecode is not valid");
  }
  return archive;
};
