import { check } from "./check.js";
import { SourceFile } from "./diagnostics/source-file.js";
import { createSourceMap, pathToUrl, type SourceMap } from "./emit/source-map.js";
import { printStandardModule } from "./emit/standard-module.js";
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

export const checkText = (source: string, options: CompileOptions): CheckedModule =>
  check(new SourceFile(options.fileName ?? "<input>", source), {
    ...defaultLanguageOptions,
    compat: options.compat ?? [],
    strictTypes: options.strictTypes ?? false,
  });

/**
 * Turns one module into standard JavaScript. Its imports stay as they are, and what
 * lowered syntax needs is imported from `goccia/runtime`. Throws a CompileError.
 */
export const compile = (source: string, options: CompileOptions = {}): CompileResult => {
  const output = printStandardModule(checkText(source, options));
  return { code: output.text, map: createSourceMap(output, ({ fileName }) => pathToUrl(fileName)) };
};
