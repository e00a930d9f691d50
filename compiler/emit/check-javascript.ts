import { check } from "../check.js";
import type { SourceFile } from "../diagnostics/source-file.js";
import type { CheckedModule } from "../module.js";
import { compatFeatures, defaultLanguageOptions, type LanguageOptions } from "../options.js";

/** For text that a build made, which is ordinary JavaScript rather than GocciaScript. */
export const javaScriptOptions: LanguageOptions = {
  ...defaultLanguageOptions,
  compat: compatFeatures,
};

export const checkJavaScript = (file: SourceFile): CheckedModule => check(file, javaScriptOptions);
