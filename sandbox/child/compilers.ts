// The host-side half of each backend, and the transforms that come before it.

import { needsLowering } from "../../compiler/lower/needed.js";
import type { CheckedModule } from "../../compiler/module.js";
import type { GraphModule, ModuleGraph } from "../../compiler/modules/graph.js";
import type { Mode } from "../job.js";
import { lazy } from "./lazy.js";

/** All that decides what becomes of a source, besides the source itself. Plain JSON. */
export interface Treatment {
  readonly mode: Mode;
  readonly countSteps: boolean;
  readonly coverage: boolean;
  readonly recordsCompletion: boolean;
  readonly joinsSession: boolean;
  readonly isPackage?: boolean;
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
  if (module.features.has("regexp") || module.globals.has("RegExp"))
    lazy.regExps().extendRegExps(module);
  if (treatment.recordsCompletion && sole === null) lazy.completion().recordCompletion(module);
  if (topLevelReturn || callEntry) {
    lazy.entryResult().recordEntryResult(module, sole, treatment.joinsSession);
  }
  if (treatment.joinsSession) lazy.session().joinSession(module);
  else if (module.options.sourceType === "script") lazy.script().asScript(module, scriptNames);
  // The tree-walker is the reference against which lowering is tested.
  if (treatment.mode !== "interpreted" && needsLowering(module)) lazy.lowering().lower(module);
  return [...scriptNames];
};

export const compilePayload = (
  module: GraphModule,
  graph: ModuleGraph,
  { mode, countSteps }: Treatment,
): string => {
  switch (mode) {
    case "interpreted":
      return lazy.treeWalker().prepareModule(module.checked!);
    case "bytecode":
      return lazy.bytecode().compileModule(module.checked!);
    case "js":
      // The record of CommonJS is what its importers see, and not that of its factory.
      return lazy
        .javaScript()
        .emitRealmModule({ ...module, record: module.checked!.record }, graph, { countSteps });
  }
};
