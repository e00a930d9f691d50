import { accept, examineAs } from "../check.js";
import type { SourceFile } from "../diagnostics/source-file.js";
import type { CheckedModule } from "../module.js";
import { dialectOf } from "../syntax/dialect.js";
import { compatFeatures, defaultLanguageOptions, type LanguageOptions } from "../options.js";

/** For text that a build made, which is ordinary JavaScript rather than GocciaScript. */
export const javaScriptOptions: LanguageOptions = {
  ...defaultLanguageOptions,
  compat: compatFeatures,
};

/** No rule of the subset applies: a package may even call `eval`. */
export const checkJavaScript = (file: SourceFile): CheckedModule => {
  const dialect = {
    ...dialectOf(file.fileName),
    sourceType: "module",
    insertsSemicolons: true,
  } as const;
  return accept(file, examineAs(file, javaScriptOptions, dialect, []));
};
