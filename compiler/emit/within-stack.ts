import { nestedTooDeeply } from "../diagnostics/catalogue/syntax.js";
import { CompileError } from "../diagnostics/compile-error.js";
import type { CheckedModule } from "../module.js";

/** Runs a recursive pass over a module. A tree that the front end just managed may be too deep. */
export const withinStack = <Result>({ file }: CheckedModule, pass: () => Result): Result => {
  try {
    return pass();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new CompileError(file, [nestedTooDeeply({ start: 0, end: 0 })]);
  }
};
