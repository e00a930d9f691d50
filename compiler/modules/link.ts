// https://tc39.es/ecma262/#sec-source-text-module-record-initialize-environment

import {
  ambiguousExport,
  missingExport,
  typeUsedAsValue,
  undetectedExport,
} from "../diagnostics/catalogue/modules.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { nearestName } from "../diagnostics/nearest.js";
import type { CheckedModule } from "../module.js";
import type { ExportedBinding, ExportResolver } from "./exports.js";
import type { CommonJsShape } from "./host.js";
import type { ImportEntry, IndirectExport, ModuleRecord } from "./record.js";

export interface LinkedImport extends ExportedBinding {
  readonly localName: string;
}

export interface LinkedExport extends ExportedBinding {
  readonly exportName: string;
}

/** A module with every name traced to the variable that holds it. Plain JSON. */
export interface LinkedModule {
  readonly id: string;
  readonly fileName: string;
  /** The value of `import.meta.url`; empty unless the module is source. */
  readonly url: string;
  /** Unless it is source, its bindings are named like its exports. Only a bundle has externals. */
  readonly kind: "source" | "commonjs" | "values" | "external";
  /** For CommonJS that may have more exports than are listed. */
  readonly isOpen?: boolean;
  /** What it imports, each once, in the order of evaluation. */
  readonly dependencies: readonly string[];
  readonly hasTopLevelAwait: boolean;
  readonly imports: readonly LinkedImport[];
  /** The namespace's members, sorted. */
  readonly exports: readonly LinkedExport[];
}

/** The record of a module that imports nothing and holds the given names. */
export const recordOfValues = (exportNames: readonly string[]): ModuleRecord => ({
  requests: [],
  imports: [],
  localExports: exportNames.map((name) => ({ exportName: name, localName: name })),
  indirectExports: [],
  starExports: [],
  typeExports: [],
  hasTopLevelAwait: false,
});

/** A CommonJS module as its importers see it. What it requires is loaded as it runs. */
export const recordOfCommonJs = ({ exportNames, isOpen }: CommonJsShape): ModuleRecord => ({
  ...recordOfValues(["default", ...exportNames]),
  commonJs: isOpen ? "open" : "closed",
});

/** An import may name a type if the module does nothing with it but pass it on. */
const isUsedAsValue = ({ program }: CheckedModule, localName: string): boolean => {
  const exported = new Set<unknown>(
    program.body.flatMap((statement) =>
      statement.type === "ExportNamedDeclaration"
        ? statement.specifiers.map((specifier) => "local" in specifier && specifier.local)
        : [],
    ),
  );
  const references = program.scope?.names.get(localName)?.references ?? [];
  return references.some((reference) => !exported.has(reference));
};

/** Traces a module's imports, and reports each import or re-export that leads nowhere. */
export const linkImports = (
  module: CheckedModule,
  requestedIds: readonly string[],
  resolver: ExportResolver,
): { imports: LinkedImport[]; diagnostics: Diagnostic[] } => {
  const { record } = module;
  const imports: LinkedImport[] = [];
  const diagnostics: Diagnostic[] = [];
  const reported = new Set<string>();

  const trace = (entry: ImportEntry | IndirectExport): ExportedBinding | null => {
    const moduleId = requestedIds[entry.request];
    const name = entry.importName;
    if (name === null) return { moduleId, bindingName: null };
    const resolved = resolver.resolve(moduleId, name);
    if (typeof resolved !== "string") return resolved;
    const key = `${entry.request} ${name}`;
    if (reported.has(key)) return null;
    reported.add(key);
    const { specifier } = record.requests[entry.request];
    if (resolved === "ambiguous") {
      diagnostics.push(ambiguousExport(entry, name, specifier));
    } else if (resolved === "missing") {
      const others = resolver.namesOf(moduleId).filter((other) => other !== name);
      const nearest = nearestName(name, others) ?? null;
      diagnostics.push(
        nearest === null && resolver.isCommonJs(moduleId)
          ? undetectedExport(entry, name, specifier)
          : missingExport(entry, name, specifier, nearest),
      );
    } else if ("localName" in entry && isUsedAsValue(module, entry.localName)) {
      diagnostics.push(typeUsedAsValue(entry, name, specifier));
    }
    return null;
  };

  for (const entry of record.imports) {
    const binding = trace(entry);
    if (binding !== null) imports.push({ localName: entry.localName, ...binding });
  }
  for (const entry of record.indirectExports) trace(entry);
  return { imports, diagnostics };
};

/** A namespace leaves out ambiguous names and types. */
export const linkExports = (moduleId: string, resolver: ExportResolver): LinkedExport[] =>
  resolver.namesOf(moduleId).flatMap((exportName) => {
    const resolved = resolver.resolve(moduleId, exportName);
    return typeof resolved === "string" ? [] : [{ exportName, ...resolved }];
  });
