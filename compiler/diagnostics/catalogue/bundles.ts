import type { ModuleFailure } from "../../modules/host.js";
import { diagnostic } from "../diagnostic.js";

type Failure = Pick<ModuleFailure, "message" | "suggestion">;

export const computedImport = diagnostic({
  code: "computed-import",
  message: "This import() is not bundled: its host will look for the module beside the bundle",
  suggestion: "To bundle a module, give import() its path as a string literal",
});

export const unresolvedDynamicImport = diagnostic({
  code: "unresolved-dynamic-import",
  message: (failure: Failure) => `This import() will fail: ${failure.message}`,
  suggestion: (failure: Failure) => failure.suggestion,
});

export const unresolvedRequire = diagnostic({
  code: "unresolved-require",
  message: (failure: Failure) => `This require() is not bundled: ${failure.message}`,
  suggestion: (failure: Failure) => failure.suggestion,
});

export const unbundledPhase = diagnostic({
  code: "unbundled-import-phase",
  message: "A bundle cannot hold 'import defer', 'import.defer()' or 'import.source()'",
  suggestion: "Use import(), which a bundle also evaluates only when it is asked for",
});
