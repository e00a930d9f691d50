import { check } from "./check.js";
import { SourceFile } from "./diagnostics/source-file.js";
import { printStatements } from "./emit/print.js";
import { Output } from "./emit/printer/output.js";
import { importHelpers } from "./emit/helper-imports.js";
import { legalComments, shebangOf } from "./emit/header.js";
import { createSourceMap, pathToUrl, type SourceMap } from "./emit/source-map.js";
import { withinStack } from "./emit/within-stack.js";
import { extendRegExps } from "./instrument/regexps.js";
import { lower } from "./lower/lower.js";
import { needsLowering } from "./lower/needed.js";
import type { CheckedModule } from "./module.js";
import { defaultLanguageOptions, type LanguageOptions } from "./options.js";

export interface CompileOptions extends Partial<Pick<LanguageOptions, "compat" | "strictTypes">> {
  /** Its extension picks the dialect. Without one, the source is read as `.tsx`. */
  readonly fileName?: string;
}

export interface CompileResult {
  readonly code: string;
  readonly map: SourceMap;
}

const emit = (module: CheckedModule): Output => {
  // Only literals: a call of `RegExp` is the host's, like the rest of the standard library.
  const isExtended = extendRegExps(module, []);
  const isLowered = needsLowering(module);
  if (isLowered) lower(module);
  const output = new Output();
  output.write(shebangOf(module) + legalComments(module));
  const statements =
    isExtended || isLowered ? importHelpers(output, module.program) : module.program.body;
  output.source = module.file;
  printStatements(output, statements);
  return output;
};

/**
 * Turns one module into standard JavaScript. Its imports stay as they are, and what
 * lowered syntax needs is imported from `goccia/runtime`. Throws a CompileError.
 */
export const compile = (source: string, options: CompileOptions = {}): CompileResult => {
  const file = new SourceFile(options.fileName ?? "<input>", source);
  const module = check(file, {
    ...defaultLanguageOptions,
    compat: options.compat ?? [],
    strictTypes: options.strictTypes ?? false,
  });
  const output = withinStack(module, () => emit(module));
  return { code: output.text, map: createSourceMap(output, ({ fileName }) => pathToUrl(fileName)) };
};
