// A library's declarations, as TypeScript writes them for the projection of its sources.

import { dirname } from "node:path";
import type typescript from "typescript";
import { withForwardSlashes } from "../../project/files/paths.js";
import type { Settings } from "../../project/options/settings.js";
import { checkingOptions, defaultCompilerOptions, globalsFileFor } from "../typescript/defaults.js";
import { libraryFor, nearestTsconfig } from "../typescript/installation.js";
import { ProjectedFiles } from "../typescript/projected-files.js";
import type { TypeScript } from "../typescript/shipped.js";

/** The specifier that an import has in the output, or null if it stays. */
type Respell = (specifier: string, importerId: string) => string | null;

const configOf = (
  library: TypeScript,
  folder: string,
  settings: Settings,
): Pick<typescript.ParsedCommandLine, "options" | "fileNames"> => {
  const path = nearestTsconfig(folder);
  if (path === undefined) {
    const { options } = library.convertCompilerOptionsFromJson(
      { ...defaultCompilerOptions, types: [] },
      folder,
    );
    return { options, fileNames: [globalsFileFor(settings)] };
  }
  const { sys } = library;
  const { options, fileNames } = library.parseJsonSourceFileConfigFileContent(
    library.readJsonConfigFile(path, sys.readFile),
    sys,
    dirname(path),
    {},
    path,
  );
  return { options, fileNames: fileNames.filter((name) => /\.d\.m?ts$/.test(name)) };
};

const respelled = (
  library: TypeScript,
  text: string,
  respell: (specifier: string) => string | null,
): string =>
  library.preProcessFile(text, true).importedFiles.reduceRight((result, { fileName, pos }) => {
    const specifier = text.startsWith(fileName, pos + 1) ? respell(fileName) : null;
    return specifier === null
      ? result
      : result.slice(0, pos) + JSON.stringify(specifier) + result.slice(pos + fileName.length + 2);
  }, text);

/** By each module's id. Types are not checked: that is for `goccia check`. */
export const declare = (
  ids: readonly string[],
  root: string,
  settings: Settings,
  respell: Respell,
): Map<string, string> => {
  const library = libraryFor(root);
  const files = new ProjectedFiles();
  const config = configOf(library, root, settings);
  const options = {
    ...config.options,
    ...checkingOptions,
    ...{
      noEmit: false,
      noEmitOnError: false,
      declaration: true,
      emitDeclarationOnly: true,
      declarationMap: false,
    },
    ...{
      allowJs: true,
      outFile: undefined,
      composite: false,
      incremental: false,
      isolatedDeclarations: false,
    },
    // Nothing is written there. Beside its source, a declaration could count as replacing an input.
    declarationDir: "/declarations",
    rootDir: undefined,
  };
  const host = library.createCompilerHost(options);
  host.readFile = (path) => files.read(path) ?? library.sys.readFile(path);
  host.fileExists = (path) => files.isVirtual(path) || library.sys.fileExists(path);
  const program = library.createProgram(
    [...ids.map((id) => withForwardSlashes(id)), ...config.fileNames],
    options,
    host,
  );

  // The last parameter is not in TypeScript's declarations. It emits in spite of errors.
  const emit = program.emit as (
    ...values: [...Parameters<typeof program.emit>, boolean]
  ) => unknown;
  return new Map(
    ids.map((id) => {
      let declared = "export {};\n";
      const write = (_path: string, text: string): void => void (declared = text);
      emit(program.getSourceFile(withForwardSlashes(id)), write, undefined, true, undefined, true);
      return [id, respelled(library, declared, (specifier) => respell(specifier, id))];
    }),
  );
};
