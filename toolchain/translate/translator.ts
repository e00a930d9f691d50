// A project's files, one at a time, for a host that asks for them: a bundler, or Node's loader.

import { formatError } from "../../compiler/diagnostics/code-frame.js";
import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import { printHelperModule } from "../../compiler/emit/helper-module.js";
import type { ImportRequest } from "../../compiler/modules/host.js";
import { entryOf } from "../../project/entry.js";
import { isDataFile, isSourceFile } from "../../project/files/extensions.js";
import { displayPath } from "../../project/files/paths.js";
import { asJsonMark } from "../../project/modules/attributes.js";
import { isInNodeModules } from "../../project/modules/probe.js";
import type { Project } from "../../project/project.js";
import * as runtime from "../../runtime/index.js";
import { readRuntime } from "../build/bundle-options.js";
import { OwnModules } from "./own-modules.js";
import { printTranslation, type Printed } from "./print.js";
import { redirectImports } from "./redirect.js";
import { dataModule, helpersName, shimModule, type SupportSpecifier } from "./support.js";
import { shimImportsOf, translate } from "./translate.js";

export const isOwnSource = (path: string): boolean => isSourceFile(path) && !isInNodeModules(path);

export const isOwnData = (id: string): boolean =>
  !isInNodeModules(id) && (id.endsWith(asJsonMark) || isDataFile(id));

/** What a person is shown: our own reports have no use for a stack trace. */
export const describeFailure = (error: unknown): string => {
  if (error instanceof CompileError) {
    return error.diagnostics
      .map((diagnostic) =>
        formatError({ ...diagnostic, type: "SyntaxError", sourceText: error.file.text }),
      )
      .join("\n\n");
  }
  const { message, suggestion } = error as Error & { suggestion?: string | null };
  return suggestion ? `${message}\n  Suggestion: ${suggestion}` : message;
};

export class Translator {
  readonly #project: Project;
  readonly #supportSpecifier: SupportSpecifier;
  /** The first file that is asked for counts as the entry. */
  #modules: OwnModules | undefined;

  constructor(project: Project, supportSpecifier: SupportSpecifier) {
    this.#project = project;
    this.#supportSpecifier = supportSpecifier;
  }

  /** The id of the program's own source or data that an import leads to, or else null. */
  find(request: ImportRequest, importerPath: string): string | null {
    const id = this.#modulesFor(importerPath).find(request, importerPath);
    return id !== null && (isOwnSource(id) || isOwnData(id)) ? id : null;
  }

  /** `name` is the map's for the file. With `specifierOf`, each import that `find` follows is respelled. */
  source(path: string, text: string, name: string, specifierOf?: (id: string) => string): Printed {
    const { source } = entryOf(this.#project, text, displayPath(path), path);
    const module = this.#modulesFor(path).check(source, path, { links: specifierOf === undefined });
    if (specifierOf !== undefined) {
      redirectImports(module.program, (request) => {
        const id = this.find(request, path);
        return id && specifierOf(id);
      });
    }
    const shimImports = shimImportsOf(module, this.#supportSpecifier);
    return printTranslation(translate(module, this.#supportSpecifier, shimImports), name);
  }

  data(id: string): string {
    const loaded = this.#modulesFor(id).host.load(id);
    if (loaded.kind === "values") return dataModule(loaded, this.#supportSpecifier);
    throw Object.assign(
      new Error(loaded.kind === "failure" ? loaded.message : `'${id}' holds no data`),
      loaded,
    );
  }

  support(name: string): string {
    return name === helpersName
      ? printHelperModule(Object.keys(runtime), readRuntime)
      : shimModule(name, this.#supportSpecifier);
  }

  #modulesFor(path: string): OwnModules {
    return (this.#modules ??= new OwnModules(this.#project, path));
  }
}
