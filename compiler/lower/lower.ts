import { reanalyse } from "../check.js";
import { nestedTooDeeply } from "../diagnostics/catalogue/syntax.js";
import { CompileError } from "../diagnostics/compile-error.js";
import type { CheckedModule } from "../module.js";
import { uniqueNamesFor } from "../syntax/unique-names.js";
import { lowerDecorators } from "./decorators/classes.js";
import { enums } from "./enums.js";
import { separateExports } from "./exports.js";
import { jsx } from "./jsx.js";
import { lowerMatching } from "./matching.js";
import { rewrite } from "./rewriter.js";
import { lowerStrictTypes } from "./strict-types.js";
import { lowerUsing } from "./using.js";

/** Until the end, the nodes of the original tree keep their original bindings. */
const lowerFeatures = (module: CheckedModule): void => {
  const { program, features, options } = module;
  const uniqueName = uniqueNamesFor(program);

  separateExports(program);
  if (options.strictTypes) lowerStrictTypes(program, uniqueName);
  if (features.delete("jsx")) rewrite(program, uniqueName, jsx);
  if (features.delete("enums")) rewrite(program, uniqueName, enums);
  if (features.delete("matching")) lowerMatching(program, uniqueName);
  if (features.delete("decorators")) lowerDecorators(program, uniqueName);
  // Last, since it has to protect whatever statements the others have made.
  if (features.delete("using")) lowerUsing(program, uniqueName);
  reanalyse(module);
};

/** Rewrites, in place, all syntax that not every host runs into ECMAScript 2023 and calls of `goccia/runtime`. */
export const lower = (module: CheckedModule): void => {
  try {
    lowerFeatures(module);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new CompileError(module.file, [nestedTooDeeply({ start: 0, end: 0 })]);
  }
};
