import type { Rule } from "../../analysis/rule.js";
import { examine } from "../../check.js";
import { unresolvedImport } from "../../diagnostics/catalogue/modules.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { SourceFile } from "../../diagnostics/source-file.js";
import { fixedSpecifiers, requestOf } from "../../emit/bundle/dynamic-imports.js";
import type { CheckedModule } from "../../module.js";
import { ExportResolver, type ExportingModule } from "../../modules/exports.js";
import type { ModuleFailure, ModuleHost } from "../../modules/host.js";
import { linkImports, recordOfValues } from "../../modules/link.js";
import type { ModuleRecord, ModuleRequest } from "../../modules/record.js";
import type { ImportExpression } from "../../syntax/ast.js";

/** Stands for a module whose exports cannot be known, and which is taken to have them all. */
export const opaqueId = "";

/** By module id. Null for source that does not parse, which is that file's own fault. */
export type KnownRecords = Map<string, ModuleRecord | ModuleFailure | null>;

type Request = Pick<ModuleRequest, "specifier" | "attributes">;

/** Follows imports as a run would, but goes on past whatever is wrong. */
export class ImportChecker {
  readonly #host: ModuleHost;
  readonly #records: KnownRecords;
  readonly #modules = new Map<string, ExportingModule | null>();
  readonly #exports = new ExportResolver((id) => this.#moduleOf(id));

  /** `records` may be shared with other checkers, so that each file is read once. */
  constructor(host: ModuleHost, records: KnownRecords) {
    this.#host = host;
    this.#records = records;
  }

  /** The ids of the modules that one imports statically. */
  importsOf(id: string): readonly string[] {
    return this.#moduleOf(id)?.requestedIds ?? [];
  }

  /** The specifiers of those imports, in the same order. Null if the module cannot be read or parsed. */
  specifiersOf(id: string): string[] | null {
    return this.#moduleOf(id)?.record.requests.map(({ specifier }) => specifier) ?? null;
  }

  /** Whether the name that the module `id` takes from another is only a type there. */
  isType(request: Request, name: string, id: string): boolean {
    const found = this.#follow(request, id);
    return typeof found === "string" && this.#exports.resolve(found, name) === "type";
  }

  #moduleOf(id: string): ExportingModule | null {
    if (!this.#modules.has(id)) this.#modules.set(id, this.#describe(id));
    return this.#modules.get(id) ?? null;
  }

  #describe(id: string): ExportingModule | null {
    const record = id === opaqueId ? null : this.#recordOf(id);
    if (record === null || "kind" in record) return null;
    const requested = record.requests.map((request) => this.#follow(request, id));
    return {
      record,
      requestedIds: requested.map((found) => (typeof found === "string" ? found : opaqueId)),
    };
  }

  #follow({ specifier, attributes }: Request, importerId: string): string | ModuleFailure {
    const resolution = this.#host.resolve({ specifier, attributes }, importerId);
    if (resolution.kind !== "module") return resolution.kind === "external" ? opaqueId : resolution;
    const record = this.#recordOf(resolution.id);
    return record !== null && "kind" in record ? record : resolution.id;
  }

  /** The static imports of the module `id` that do not resolve, or name no export. */
  check(module: CheckedModule, id: string): Diagnostic[] {
    this.#records.set(id, module.record);
    const unresolved: Diagnostic[] = [];
    const requestedIds = module.record.requests.map((request) => {
      const found = this.#follow(request, id);
      if (typeof found === "string") return found;
      unresolved.push(unresolvedImport(request, found));
      return opaqueId;
    });
    return [...unresolved, ...linkImports(module, requestedIds, this.#exports).diagnostics];
  }

  /** The rule that an `import()` of a fixed path resolves. */
  dynamicImportsOf(id: string): Rule {
    return {
      ImportExpression: (node, { report }) => {
        for (const [specifier, found] of this.#resolveCall(node, id))
          if (found.kind === "failure") report(unresolvedImport(specifier, found));
      },
    };
  }

  /** The ids of the modules that an `import()` in the module `id` names by a fixed path. */
  targetsOf(node: ImportExpression, id: string): string[] {
    return this.#resolveCall(node, id).flatMap(([, found]) =>
      found.kind === "module" ? found.id : [],
    );
  }

  #resolveCall(node: ImportExpression, id: string) {
    return (fixedSpecifiers(node.source) ?? []).map(
      (specifier) => [specifier, this.#host.resolve(requestOf(specifier, node), id)] as const,
    );
  }

  #recordOf(id: string): ModuleRecord | ModuleFailure | null {
    if (!this.#records.has(id)) this.#records.set(id, this.#read(id));
    return this.#records.get(id) ?? null;
  }

  #read(id: string): ModuleRecord | ModuleFailure | null {
    const loaded = this.#host.load(id);
    if (loaded.kind === "failure") return loaded;
    if (loaded.kind === "values") return recordOfValues(loaded.exportNames);
    return (
      examine(new SourceFile(loaded.fileName, loaded.text), loaded.options).module?.record ?? null
    );
  }
}
