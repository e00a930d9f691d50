// What is added to a checked module, and lowered in it, before a backend compiles it.

import { createRequire } from "node:module";
import { needsLowering } from "../compiler/lower/needed.js";
import type { CheckedModule } from "../compiler/module.js";
import { backends } from "./backends.js";
import type { Mode } from "./job.js";

// Most modules need none of these.
const require = createRequire(import.meta.url);
const lazy = {
  lowering: (): typeof import("../compiler/lower/lower.js") =>
    require("../compiler/lower/lower.js"),
  completion: (): typeof import("../compiler/instrument/completion.js") =>
    require("../compiler/instrument/completion.js"),
  entryResult: (): typeof import("../compiler/instrument/entry-result.js") =>
    require("../compiler/instrument/entry-result.js"),
  script: (): typeof import("../compiler/instrument/script.js") =>
    require("../compiler/instrument/script.js"),
  session: (): typeof import("../compiler/instrument/session.js") =>
    require("../compiler/instrument/session.js"),
  regExps: (): typeof import("../compiler/instrument/regexps.js") =>
    require("../compiler/instrument/regexps.js"),
  packageGlobals: (): typeof import("../compiler/instrument/package-globals.js") =>
    require("../compiler/instrument/package-globals.js"),
  importPhases: (): typeof import("../compiler/instrument/import-phases.js") =>
    require("../compiler/instrument/import-phases.js"),
  coverage: (): typeof import("../compiler/instrument/coverage.js") =>
    require("../compiler/instrument/coverage.js"),
};

/** All that decides what becomes of a source, besides the source itself. Plain JSON. */
export interface Treatment {
  readonly mode: Mode;
  readonly countSteps: boolean;
  readonly coverage: boolean;
  readonly recordsCompletion: boolean;
  readonly joinsSession: boolean;
  readonly isPackage?: boolean;
  /** For the text of `ShadowRealm#evaluate`, whose `let` and `const` are its own. */
  readonly keepsLexicalNames?: boolean;
  /** The lexical declarations of the scripts that came before it in its realm. */
  readonly scriptNames: readonly string[];
}

/** Gives `scriptNames` for the next module. */
export const transform = (module: CheckedModule, treatment: Treatment): readonly string[] => {
  const scriptNames = new Set(treatment.scriptNames);
  const { topLevelReturn, callEntry } = module.options;
  const sole = callEntry ? lazy.entryResult().entryFunction(module) : null;
  if (treatment.isPackage) lazy.packageGlobals().supplyPackageGlobals(module);
  if (treatment.coverage) lazy.coverage().instrumentCoverage(module);
  if (module.features.has("import-phase")) lazy.importPhases().passPhases(module);
  if (module.features.has("regexp") || module.globals.has("RegExp"))
    lazy.regExps().extendRegExps(module);
  if (treatment.recordsCompletion && sole === null) lazy.completion().recordCompletion(module);
  if (topLevelReturn || callEntry) {
    lazy.entryResult().recordEntryResult(module, sole, treatment.joinsSession);
  }
  if (treatment.joinsSession) lazy.session().joinSession(module);
  else if (module.options.sourceType === "script")
    lazy.script().asScript(module, scriptNames, treatment.keepsLexicalNames);
  if (backends[treatment.mode].takesLoweredTree && needsLowering(module))
    lazy.lowering().lower(module);
  return [...scriptNames];
};
