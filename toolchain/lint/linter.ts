import { dirname } from "node:path";
import { examine } from "../../compiler/check.js";
import { unreadableFile } from "../../compiler/diagnostics/catalogue/lint.js";
import type { LocatedDiagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { applyDisableComments } from "../../compiler/lint/disable-comments.js";
import { locateInOrder, rulesFor } from "../../compiler/lint/lint.js";
import { ImportChecker, type KnownRecords } from "../../compiler/lint/rules/imports.js";
import type { ModuleHost } from "../../compiler/modules/host.js";
import { optionalGlobalsFor } from "../../compiler/optional-globals.js";
import { levelsFor } from "../../project/config/rule-levels.js";
import type { FileError } from "../../project/files/file-error.js";
import type { Settings } from "../../project/options/settings.js";
import { shownName, type Entry } from "../../project/entry.js";
import { injectedGlobals } from "../../project/injected-globals.js";
import { isNamedExternal } from "../../project/modules/externals.js";
import type { FileHost, FileHostSettings } from "../../project/modules/file-host.js";
import { isNodeModule } from "../../project/modules/node-modules.js";
import { isInNodeModules } from "../../project/modules/probe.js";
import { bundlingOf, platformGlobals } from "../../project/platform.js";
import type { Project } from "../../project/project.js";
import { pathInProject } from "./files.js";

export interface Violation extends LocatedDiagnostic {
  /** Present only where a config has lowered the rule's level. */
  readonly severity?: "warning";
}

export interface FileReport {
  readonly file: SourceFile;
  readonly violations: readonly Violation[];
}

/**
 * An installed package has to be there, but is not read: it cannot import the program back.
 * One outside the readable folders counts too, since a bundle's host would find it.
 */
const sparingPackages = (host: FileHost): ModuleHost => ({
  load: host.load,
  resolve(request, importerId) {
    const found = host.resolve(request, importerId);
    const isInstalled =
      found.kind === "module"
        ? isInNodeModules(host.packageOf(found.id)?.root ?? "")
        : found.kind === "failure" && found.isInstalled;
    return isInstalled ? { kind: "external", specifier: request.specifier } : found;
  },
});

/** Lints the files of one run, reading each imported module once. */
export class Linter {
  readonly #project: Project;
  readonly #sources: FileHostSettings["sources"];
  readonly #records: KnownRecords = new Map();
  readonly #checkers = new Map<string, ImportChecker>();
  readonly #injected = new Map<Settings, readonly string[]>();

  /** An import of one of `sources` gets that text, whatever is on the disk. */
  constructor(project: Project, sources: FileHostSettings["sources"] = {}) {
    this.#project = project;
    this.#sources = sources;
  }

  lint(entry: Entry): FileReport {
    const { id, source, settings } = entry;
    const file = new SourceFile(source.fileName, source.text);
    const imports = this.importsOf(entry);
    const rules = rulesFor({
      path: pathInProject(id),
      globals: this.#suppliedNames(settings),
      functionConstructor: settings.unsafeFunctionConstructor,
    });
    const { module, diagnostics } = examine(file, source.options, [
      ...rules,
      imports.dynamicImportsOf(id),
    ]);
    const unlinked = module === null ? [] : imports.check(module, id);
    const levels = levelsFor(settings.layers, id);
    const reported = applyDisableComments(module, [...diagnostics, ...unlinked]);
    const violations = locateInOrder(reported, file).flatMap((violation): Violation[] => {
      // What stops the parser stays an error, since the rest of the file goes unread.
      const level = module === null ? "error" : levels.get(violation.code);
      if (level === "off") return [];
      return [level === "warn" ? { ...violation, severity: "warning" } : violation];
    });
    return { file, violations };
  }

  /** Files of one folder have the same config and may read the same folders. */
  importsOf({ id, settings }: Entry): ImportChecker {
    const known = this.#checkers.get(dirname(id));
    if (known !== undefined) return known;
    const host = this.#project.createHost(id, {
      sources: this.#sources,
      isExternal: (specifier) =>
        isNamedExternal(settings.external, specifier) ||
        (settings.nodeApis && isNodeModule(specifier)),
      ...(settings.platform && bundlingOf(settings)),
    });
    const checker = new ImportChecker(sparingPackages(host), this.#records);
    this.#checkers.set(dirname(id), checker);
    return checker;
  }

  #suppliedNames(settings: Settings): readonly string[] {
    const names = this.#injected.get(settings) ?? [
      ...Object.keys(injectedGlobals(settings)),
      ...optionalGlobalsFor(settings),
      ...platformGlobals(settings.platform),
      ...settings.define.map(({ name }) => name.split(".")[0]),
    ];
    this.#injected.set(settings, names);
    return names;
  }
}

export const reportUnreadable = (path: string, { message, suggestion }: FileError): FileReport => {
  const file = new SourceFile(shownName(path), "");
  return {
    file,
    violations: locateInOrder([unreadableFile({ start: 0, end: 0 }, message, suggestion)], file),
  };
};
