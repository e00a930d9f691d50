// `--library`: a module for each source, which needs nothing of Goccia to run.

import { dirname, join, relative } from "node:path";
import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import { computedImport } from "../../compiler/diagnostics/catalogue/bundles.js";
import { locate } from "../../compiler/diagnostics/diagnostic.js";
import type { Warning } from "../../compiler/emit/bundle/warnings.js";
import { printHelperModule } from "../../compiler/emit/helper-module.js";
import { pathToUrl } from "../../compiler/emit/source-map.js";
import type { ImportRequest, LoadedModule, SourceModule } from "../../compiler/modules/host.js";
import { isDataFile } from "../../project/files/extensions.js";
import { FileError } from "../../project/files/file-error.js";
import { displayPath, isWithin, realPath, withForwardSlashes } from "../../project/files/paths.js";
import { asJsonMark } from "../../project/modules/attributes.js";
import { UsageError } from "../../project/usage-error.js";
import type { BuildContext } from "../build/bundle-files.js";
import { readRuntime } from "../build/bundle-options.js";
import { shimNotices } from "../build/contents.js";
import { filesWithMap } from "../build/map-files.js";
import type { OutputFile, Product } from "../build/product.js";
import { refuseSharedOutputs } from "../build/targets.js";
import { declareDataFile } from "../projection/data-types.js";
import { OwnModules } from "../translate/own-modules.js";
import { redirectImports } from "../translate/redirect.js";
import { dataModule, helpersName, shimModule } from "../translate/support.js";
import { shimImportsOf, translate } from "../translate/translate.js";
import { declare } from "./declarations.js";
import { printReadably } from "./print.js";

const supportFolder = "_goccia";

const specifierFrom = (importerPath: string, path: string): string =>
  pathToUrl(withForwardSlashes(relative(dirname(importerPath), path))).replace(
    /^(?!\.\.\/)(?:\.\/)?/,
    "./",
  );

const fileOf = (id: string): string =>
  id.endsWith(asJsonMark) ? id.slice(0, -asJsonMark.length) : id;

/** TypeScript looks for the types of `a.mjs` in `a.d.mts`, and older tools in `a.d.ts`. */
const declarationFiles = (path: string, content: string): OutputFile[] =>
  [".d.mts", ".d.ts"].map((extension) => ({ path: path.replace(/\.mjs$/, extension), content }));

class Library {
  readonly files: OutputFile[] = [];
  readonly warnings: Warning[] = [];
  /** It grows while it is read, by what its members import. */
  readonly ids: Set<string>;
  readonly #context: BuildContext;
  readonly #modules: OwnModules;
  readonly #root: string;
  readonly #output: string;
  readonly #helpers = new Set<string>();
  readonly #support = new Set<string>();

  constructor(context: BuildContext, ids: readonly string[], root: string, output: string) {
    this.ids = new Set(ids);
    this.#context = context;
    this.#modules = new OwnModules(context.project, ids[0], context.onLookUp);
    this.#root = root;
    this.#output = output;
  }

  pathOf(id: string): string {
    const name = relative(this.#root, fileOf(id));
    const stem = isDataFile(name)
      ? name + (id === fileOf(id) ? "" : ".default")
      : name.replace(/\.\w+$/, "");
    // Data such as `../package.json` is common, and has no imports that could spread further.
    if (isWithin(this.#root, id)) return join(this.#output, `${stem}.mjs`);
    if (isDataFile(name))
      return join(this.#output, supportFolder, `${stem.replace(/\.\.(?=[/\\])/g, "up")}.mjs`);
    throw new UsageError(
      `The library imports '${displayPath(id)}', which is outside '${displayPath(this.#root) || "."}'`,
      "Name a folder that holds both",
    );
  }

  write(id: string): void {
    const loaded = this.#modules.host.load(id);
    if (loaded.kind === "failure")
      throw new FileError("unreadable", fileOf(id), loaded.message, loaded.suggestion ?? undefined);
    this.#writeLoaded(id, loaded);
  }

  writeDeclarations(): void {
    const sources = [...this.ids].filter((id) => !isDataFile(fileOf(id)));
    const respell = (specifier: string, importerId: string): string | null => {
      const id = this.#modules.find({ specifier, attributes: {} }, importerId);
      return id === null || !isWithin(this.#root, id)
        ? null
        : specifierFrom(this.pathOf(importerId), this.pathOf(id));
    };
    for (const [id, text] of declare(sources, this.#root, this.#context.project.settings, respell))
      this.files.push(...declarationFiles(this.pathOf(id), text));
  }

  writeSupport(): void {
    const pathOf = (name: string): string => join(this.#output, supportFolder, name);
    for (const name of this.#support) {
      const path = pathOf(`${name}.mjs`);
      const content =
        name === helpersName
          ? printHelperModule([...this.#helpers].sort(), readRuntime)
          : shimModule(name, this.#supportFrom(path));
      this.files.push({ path, content });
    }
    if (this.#support.size > 0)
      this.files.push({ path: pathOf("LICENSE.txt"), content: shimNotices([...this.#support]) });
  }

  #supportFrom(path: string): (name: string) => string {
    return (name) => {
      this.#support.add(name);
      return specifierFrom(path, join(this.#output, supportFolder, `${name}.mjs`));
    };
  }

  #writeLoaded(id: string, loaded: LoadedModule): void {
    const path = this.pathOf(id);
    if (loaded.kind === "source") return this.#writeSource(id, loaded, path);
    this.files.push(
      { path, content: dataModule(loaded, this.#supportFrom(path)) },
      ...declarationFiles(path, declareDataFile(fileOf(id)) ?? ""),
    );
  }

  #writeSource(id: string, source: SourceModule, path: string): void {
    const module = this.#modules.check(source, id, { links: true });
    const redirect = (request: ImportRequest): string | null => {
      const target = this.#modules.find(request, id);
      if (target !== null) this.ids.add(target);
      return target && specifierFrom(path, this.pathOf(target));
    };
    for (const node of redirectImports(module.program, redirect))
      this.warnings.push({ ...locate(computedImport(node), module.file), sourceText: source.text });
    const support = this.#supportFrom(path);
    const translation = translate(module, support, shimImportsOf(module, support));
    for (const name of translation.helpers) this.#helpers.add(name);
    const { code, map } = printReadably(
      translation,
      pathToUrl(withForwardSlashes(relative(dirname(realPath(path)), id))),
    );
    this.files.push(...filesWithMap(path, code, () => map, this.#context.project.settings));
  }
}

export const buildLibrary = (
  context: BuildContext,
  entries: readonly string[],
  root: string,
  output: string,
): Product => {
  const library = new Library(context, entries.map(realPath), realPath(root), output);
  const failures: CompileError[] = [];
  for (const id of library.ids) {
    try {
      library.write(id);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      failures.push(error);
    }
  }
  if (failures.length > 0) throw new AggregateError(failures);
  refuseSharedOutputs(
    [...library.ids].map((id) => ({ entryPath: id, outputPath: library.pathOf(id) })),
  );
  library.writeDeclarations();
  library.writeSupport();
  return { files: library.files, inputIds: [...library.ids], warnings: library.warnings };
};
