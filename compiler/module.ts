import type { SourceFile } from "./diagnostics/source-file.js";
import type { ModuleRecord } from "./modules/record.js";
import type { LanguageOptions } from "./options.js";
import type { Comment, Identifier, Program } from "./syntax/ast.js";

/** Syntax that not every host runs, so that it needs lowering. */
export type Feature =
  /** Decorators, and `accessor` fields. */
  | "decorators"
  | "using"
  | "matching"
  | "enums"
  | "jsx"
  /** Chains that the front end cuts into pieces before anything recurses into them. */
  | "long-chains"
  /** Namespaces, aliases and parameter properties. The front end itself rewrites them. */
  | "typescript"
  /** Variables that stand for a namespace's or an enum's properties, until the module is accepted. */
  | "members"
  /** A literal with modifiers, a repeated group name, or something else that this host rejects. */
  | "import-phase"
  | "regexp";

/**
 * What the front end hands to every backend: a tree with its scopes resolved.
 * A transform changes `program` in place and then calls `reanalyse`.
 */
export interface CheckedModule {
  readonly file: SourceFile;
  readonly options: LanguageOptions;
  readonly program: Program;
  readonly comments: readonly Comment[];
  readonly features: Set<Feature>;
  /** Values that `declare` promises: globals that the host supplies. */
  readonly ambientNames: ReadonlySet<string>;
  record: ModuleRecord;
  /** The identifiers that name no binding, by name. */
  globals: Map<string, Identifier[]>;
}
