import type { LanguageOptions } from "../options.js";
import type { ModuleRequest } from "./record.js";

export interface SourceModule {
  readonly kind: "source";
  /** The name that messages and stack frames show. */
  readonly fileName: string;
  /** The value of `import.meta.url`. */
  readonly url: string;
  readonly text: string;
  readonly options: LanguageOptions;
}

/** A module whose exports are ready values: a data file, or what an embedder supplies. */
export interface ValuesModule {
  readonly kind: "values";
  readonly fileName: string;
  readonly exportNames: readonly string[];
  /** An array with each export's value, as `runtime/shim/wire` encodes it. */
  readonly values: string;
}

export type LoadedModule = SourceModule | ValuesModule;

/** Why an import cannot be had. The compiler adds the importer's position. */
export interface ModuleFailure {
  readonly kind: "failure";
  readonly reason: "not-found" | "refused" | "unreadable";
  readonly message: string;
  readonly suggestion: string | null;
}

export type Resolution =
  /** `id` is the same for every way of naming one module. */
  | { readonly kind: "module"; readonly id: string }
  /** Stays an import in a bundle. */
  | { readonly kind: "external"; readonly specifier: string }
  | ModuleFailure;

/** How the compiler, which does no I/O, gets at modules. Every answer is plain JSON. */
export interface ModuleHost {
  resolve(request: Pick<ModuleRequest, "specifier" | "attributes">, importerId: string): Resolution;
  load(id: string): LoadedModule | ModuleFailure;
}
