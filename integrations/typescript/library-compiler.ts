// TypeScript 5 and 6: https://github.com/microsoft/TypeScript/wiki/Using-the-Compiler-API

import { dirname } from "node:path";
import type typescript from "typescript";
import { requireLibrary, type Installation } from "../../toolchain/typescript/installation.js";
import type { TypeScript } from "../../toolchain/typescript/shipped.js";
import type { StartCompiler, TypeDiagnostic } from "./compiler.js";

export const toTypeDiagnostic = (
  library: TypeScript,
  { file, start = 0, length = 0, code, messageText }: typescript.Diagnostic,
): TypeDiagnostic => ({
  path: file?.fileName,
  start,
  end: start + length,
  code,
  message: library.flattenDiagnosticMessageText(messageText, "\n"),
});

export const loadLibrary = (installation: Installation): StartCompiler => {
  const library = requireLibrary(installation);
  const { sys } = library;
  /** A parsed file is good for one set of options. */
  const parsedFiles = new Map<string, Map<string, typescript.SourceFile>>();

  return (files) => {
    const access = {
      readFile: (path: string) => files.read(path) ?? sys.readFile(path),
      fileExists: (path: string) => files.isVirtual(path) || sys.fileExists(path),
    };
    const parse = (config: string): typescript.ParsedCommandLine =>
      library.parseJsonSourceFileConfigFileContent(
        library.readJsonConfigFile(config, access.readFile),
        { ...sys, ...access },
        dirname(config),
        undefined,
        config,
      );

    const createHost = (options: typescript.CompilerOptions): typescript.CompilerHost => {
      const key = JSON.stringify(options);
      const known = parsedFiles.get(key) ?? new Map<string, typescript.SourceFile>();
      parsedFiles.set(key, known);
      return {
        ...library.createCompilerHost(options),
        ...access,
        jsDocParsingMode: library.JSDocParsingMode.ParseForTypeErrors,
        getSourceFile(path, settings) {
          const text = access.readFile(path);
          if (text === undefined) return undefined;
          if (known.get(path)?.text !== text)
            known.set(path, library.createSourceFile(path, text, settings));
          return known.get(path);
        },
      };
    };

    return {
      filesOf: (config) => parse(config).fileNames,
      check(config) {
        const parsed = parse(config);
        const program = library.createProgram({
          rootNames: parsed.fileNames,
          options: parsed.options,
          configFileParsingDiagnostics: library.getConfigFileParsingDiagnostics(parsed),
          host: createHost(parsed.options),
        });
        return library
          .getPreEmitDiagnostics(program)
          .map((diagnostic) => toTypeDiagnostic(library, diagnostic));
      },
      close() {},
    };
  };
};
