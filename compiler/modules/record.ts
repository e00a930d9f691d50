// https://tc39.es/ecma262/#sec-source-text-module-records

import type { Span } from "../syntax/ast.js";

/** The span is that of the specifier's string. */
export interface ModuleRequest extends Span {
  readonly specifier: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly phase?: "defer";
}

export interface ImportEntry extends Span {
  /** An index into `requests`. */
  readonly request: number;
  /** Null for the namespace. */
  readonly importName: string | null;
  readonly localName: string;
}

export interface LocalExport {
  readonly exportName: string;
  /** A name in the module's scope, never that of an import. */
  readonly localName: string;
}

/** `export { a } from`, `export * as a from`, or an export of an import. */
export interface IndirectExport extends Span {
  readonly exportName: string;
  readonly request: number;
  /** Null for the namespace. */
  readonly importName: string | null;
}

/** What a module imports and exports. Plain JSON. */
export interface ModuleRecord {
  readonly requests: readonly ModuleRequest[];
  readonly imports: readonly ImportEntry[];
  readonly localExports: readonly LocalExport[];
  readonly indirectExports: readonly IndirectExport[];
  /** Indexes into `requests`. */
  readonly starExports: readonly number[];
  /** Names exported as types alone. Linking drops a re-export of one. */
  readonly typeExports: readonly string[];
  readonly hasTopLevelAwait: boolean;
  /** For CommonJS, whose exports are not variables: whether it is taken to have any name. */
  readonly commonJs?: "open" | "closed";
}
