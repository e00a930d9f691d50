// What is wrong with the calls that load a module, in the code that a bundle keeps.

import {
  computedImport,
  unresolvedDynamicImport,
  unresolvedRequire,
} from "../../diagnostics/catalogue/bundles.js";
import { unresolvedImport } from "../../diagnostics/catalogue/modules.js";
import { locate, type Diagnostic, type LocatedDiagnostic } from "../../diagnostics/diagnostic.js";
import { ModuleLoadError, ResolutionError } from "../../modules/graph.js";
import type { Node } from "../../syntax/ast.js";
import { fixedSpecifiers } from "./dynamic-imports.js";
import type { LoadedProgram } from "./load.js";
import type { PreparedModule } from "./prepare.js";

export interface Warning extends LocatedDiagnostic {
  readonly sourceText: string;
}

const refusal = (
  { checked }: PreparedModule,
  at: Node,
  { reason, message, suggestion }: ModuleLoadError,
) =>
  new ResolutionError(checked.file, [
    unresolvedImport(at, { kind: "failure", reason, message, suggestion }),
  ]);

const faultsIn = (
  module: PreparedModule,
  program: LoadedProgram,
  kept: ReadonlySet<Node>,
  isHosted: boolean,
) => {
  const faults: Diagnostic[] = [];
  for (const { source } of module.dynamicImports) {
    const specifiers = fixedSpecifiers(source);
    if (specifiers === null && kept.has(source) && !module.isPackage)
      faults.push(computedImport(source));
    for (const specifier of specifiers?.filter((node) => kept.has(node)) ?? []) {
      const target = program.dynamicTargets.get(specifier);
      if (!(target instanceof ModuleLoadError)) continue;
      if (isHosted && !module.isPackage && target.reason === "refused")
        throw refusal(module, specifier, target);
      faults.push(unresolvedDynamicImport(specifier, target));
    }
  }
  for (const { call, isOptional } of module.requires) {
    const target = program.requireTargets.get(call);
    if (isOptional || !kept.has(call) || !(target instanceof ModuleLoadError)) continue;
    const [specifier] = call.arguments;
    // A package may well require an optional peer in a function that this program never calls.
    if (target.reason === "not-found") faults.push(unresolvedRequire(specifier, target));
    else throw refusal(module, specifier, target);
  }
  return faults;
};

/** Throws a ResolutionError for a call that is refused. */
export const warningsOf = (
  program: LoadedProgram,
  kept: ReadonlySet<Node>,
  isHosted: boolean,
): Warning[] =>
  [...program.prepared.values()].flatMap((module) => {
    const { file } = module.checked;
    return faultsIn(module, program, kept, isHosted).map((fault) => ({
      ...locate(fault, file),
      sourceText: file.text,
    }));
  });
