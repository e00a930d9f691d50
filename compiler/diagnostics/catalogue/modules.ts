import type { ModuleFailure } from "../../modules/host.js";
import { diagnostic } from "../diagnostic.js";

export const unresolvedImport = diagnostic({
  code: "unresolved-import",
  message: (failure: ModuleFailure) => failure.message,
  suggestion: (failure: ModuleFailure) => failure.suggestion,
});

export const missingExport = diagnostic<[name: string, specifier: string, nearest: string | null]>({
  code: "missing-export",
  message: (name, specifier) => `Module '${specifier}' has no export named '${name}'`,
  suggestion: (_name, _specifier, nearest) =>
    nearest === null ? null : `Did you mean '${nearest}'?`,
});

export const ambiguousExport = diagnostic<[name: string, specifier: string]>({
  code: "ambiguous-export",
  message: (name, specifier) =>
    `Module '${specifier}' gets '${name}' from more than one 'export *', so the name is ambiguous`,
  suggestion: (name) => `Import '${name}' from the module that declares it`,
});

export const typeUsedAsValue = diagnostic<[name: string, specifier: string]>({
  code: "type-used-as-value",
  message: (name, specifier) => `Module '${specifier}' exports '${name}' as a type, not as a value`,
  suggestion: (name) => `Use '${name}' only in types, or export a value of that name`,
});

export const undetectedExport = diagnostic<[name: string, specifier: string]>({
  code: "missing-export",
  message: (name, specifier) =>
    `Module '${specifier}' has no export named '${name}' that Node would find: it is CommonJS`,
  suggestion: (name) =>
    `Import all of it with 'import { default as all }', and then read 'all.${name}'`,
});

export const needsSloppyMode = diagnostic<[packageName: string, fault: string]>({
  code: "sloppy-package",
  message: (packageName, fault) => `The package '${packageName}' needs sloppy mode: ${fault}`,
  suggestion: "All code runs in strict mode: use a newer release, or another package",
});
