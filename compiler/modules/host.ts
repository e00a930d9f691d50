import type { LanguageOptions } from "../options.js";
import type { ModuleRequest } from "./record.js";

/** What is known of a CommonJS module's exports before it has run. */
export interface CommonJsShape {
  /** Those that Node would find in its text. `default` is all of `module.exports`. */
  readonly exportNames: readonly string[];
  /** Whether any other name may be imported too, and is looked for once the module has run. */
  readonly isOpen?: boolean;
}

export interface SourceModule {
  readonly kind: "source";
  /** The name that messages and stack frames show. */
  readonly fileName: string;
  /** The value of `import.meta.url`. */
  readonly url: string;
  readonly text: string;
  readonly options: LanguageOptions;
  /** Present if it is a package's file: ordinary JavaScript, which the subset does not bind. */
  readonly packageName?: string;
  /** Present unless it is an ES module. */
  readonly commonJs?: CommonJsShape;
  /** A package's ES module that Node would not take for one, so that bundlers' conventions hold in it. */
  readonly isForBundlers?: boolean;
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
  /** It is a package that a run may not read, though a bundle's host would find it. */
  readonly isInstalled?: boolean;
}

export type Resolution =
  /** `id` is the same for every way of naming one module. */
  | { readonly kind: "module"; readonly id: string }
  /** Stays an import in a bundle. `unresolved` says why its host is unlikely to find it. */
  | { readonly kind: "external"; readonly specifier: string; readonly unresolved?: ModuleFailure }
  | ModuleFailure;

export interface ImportRequest extends Pick<ModuleRequest, "specifier" | "attributes" | "phase"> {
  /** For a call of `require`, to which a package may give another file. */
  readonly isRequire?: boolean;
}

/** An answer that was given before: the module to which one of a module's imports leads. */
export interface KnownResolution extends Pick<ImportRequest, "specifier" | "isRequire"> {
  readonly id: string;
}

export const answers = (known: KnownResolution, request: ImportRequest): boolean =>
  known.specifier === request.specifier && !known.isRequire === !request.isRequire;

/** How the compiler, which does no I/O, gets at modules. Every answer is plain JSON. */
export interface ModuleHost {
  resolve(request: ImportRequest, importerId: string): Resolution;
  load(id: string): LoadedModule | ModuleFailure;
  /** False if the module's package.json lets a bundle leave it out when nothing of it is used. */
  hasSideEffects?(id: string): boolean;
}
