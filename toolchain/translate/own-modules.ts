// A program's own modules, for a host that loads its packages by itself.

import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import { ImportChecker } from "../../compiler/lint/rules/imports.js";
import type { CheckedModule } from "../../compiler/module.js";
import { checkSource } from "../../compiler/modules/graph.js";
import type { ImportRequest, SourceModule } from "../../compiler/modules/host.js";
import { withoutEntryOptions } from "../../compiler/options.js";
import { isNamedExternal } from "../../project/modules/externals.js";
import type { FileHost } from "../../project/modules/file-host.js";
import type { Project } from "../../project/project.js";
import { dropTypeImports } from "./type-imports.js";

export class OwnModules {
  readonly host: FileHost;
  readonly #imports: ImportChecker;

  /** The import map of `entryId` holds for them all. */
  constructor(project: Project, entryId: string, onLookUp?: (path: string) => void) {
    const { external } = project.settingsFor(entryId);
    this.host = project.createHost(entryId, {
      isExternal: (specifier, isBare) => isBare || isNamedExternal(external, specifier),
      onLookUp,
    });
    this.#imports = new ImportChecker(this.host, new Map());
  }

  /** Null if the import leads to a package, or nowhere. */
  find(request: ImportRequest, importerId: string): string | null {
    const resolution = this.host.resolve(request, importerId);
    return resolution.kind === "module" ? resolution.id : null;
  }

  /** Throws a CompileError. With `links`, also for an import that finds no module or no export. */
  check(source: SourceModule, id: string, { links }: { links: boolean }): CheckedModule {
    const module = checkSource({ ...source, options: withoutEntryOptions(source.options) });
    const unlinked = links ? this.#imports.check(module, id) : [];
    if (unlinked.length > 0) throw new CompileError(module.file, unlinked);
    dropTypeImports(module, (request, name) => this.#imports.isType(request, name, id));
    return module;
  }
}
