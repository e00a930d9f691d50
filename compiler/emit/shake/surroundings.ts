// What a module's top level can count on, given the modules around it.

import type { Binding } from "../../analysis/scope.js";
import type { GraphModule } from "../../modules/graph.js";
import { compatGlobalNames, engineGlobalNames } from "../../shim/engine-globals.js";
import type { Node } from "../../syntax/ast.js";
import type { LoadedProgram } from "../bundle/load.js";
import { importedValue } from "../bundle/members.js";
import type { PreparedModule } from "../bundle/prepare.js";
import { bindingOf, targetsOf } from "../imports.js";
import { anyGlobal } from "./patched-globals.js";
import { localSurroundings, type Surroundings } from "./purity.js";

/** Some hosts lack these. */
const optionalGlobals: readonly string[] = [
  "SharedArrayBuffer",
  "Intl",
  "WeakRef",
  "FinalizationRegistry",
];

/** The globals that are still as the standard made them. A package's polyfills count as faithful. */
export const intactGlobals = ({ prepared }: LoadedProgram): Set<string> => {
  const patched = new Set(
    [...prepared.values()].flatMap(({ patchedGlobals }) => [...patchedGlobals]),
  );
  // All the others inherit from the prototypes of these two.
  if ([anyGlobal, "Object", "Function"].some((name) => patched.has(name))) return new Set();
  return new Set(
    [...engineGlobalNames, ...compatGlobalNames].filter(
      (name) => !patched.has(name) && !optionalGlobals.includes(name),
    ),
  );
};

/** A function's `prototype` could be set to anything, and a `var` be read early; in a package neither is. */
const holdsConstructor = (
  { assigned, kind, declaration, identifier }: Binding,
  isPackage: boolean,
) => {
  const isVariable = declaration.type === "VariableDeclarator" && declaration.id === identifier;
  const value = isVariable ? declaration.init : declaration;
  if (assigned || value === null || (kind === "var" && !isPackage)) return false;
  if (value.type === "ClassDeclaration" || value.type === "ClassExpression") return true;
  const isFunction = value.type === "FunctionDeclaration" || value.type === "FunctionExpression";
  return isPackage && isFunction && !value.async && !value.generator;
};

export const surroundingsOf = (
  program: LoadedProgram,
  module: GraphModule,
  builtIns: ReadonlySet<string>,
): Surroundings => {
  const { graph, prepared } = program;
  const { id } = module.linked;
  const own = prepared.get(id) as PreparedModule;
  const targets = targetsOf(module);

  /** The top-level variable that a node reads, and the module that has it. */
  const variableAt = (node: Node): { binding: Binding; owner: PreparedModule } | null => {
    const target = importedValue(graph, targets, node, "read")?.target;
    if (target !== undefined) {
      const binding = bindingOf(graph, target);
      return binding && { binding, owner: prepared.get(target.moduleId) as PreparedModule };
    }
    const binding = node.type === "Identifier" ? node.binding : null;
    return binding?.scope.kind === "module" ? { binding, owner: own } : null;
  };

  /** A module outside every cycle has run, with all that it imports, before its importer starts. */
  const hasRun = ({ name }: Binding): boolean => {
    if (!module.isInCycle) return true;
    const entry = module.record.imports.find(({ localName }) => localName === name);
    return entry !== undefined && !graph.get(module.requestedIds[entry.request]).isInCycle;
  };

  return {
    isVouchedFor: program.isVouchedFor(id),
    isBuiltIn: (name) =>
      builtIns.has(name) &&
      !own.checked.ambientNames.has(name) &&
      (!compatGlobalNames.includes(name) || own.checked.options.compat.includes("globals")),
    isReadable: (node) => {
      const imported = importedValue(graph, targets, node, "read");
      if (imported === null) return localSurroundings.isReadable(node);
      const kind = bindingOf(graph, imported.target)?.kind;
      return kind === undefined || kind === "function" || kind === "var" || hasRun(imported.root);
    },
    isConstructor: (node) => {
      const variable = variableAt(node);
      return variable !== null && holdsConstructor(variable.binding, variable.owner.isPackage);
    },
    isMarkedPure: (call) => {
      if (own.annotations.pureCalls.has(call)) return true;
      const variable = call.type === "CallExpression" ? variableAt(call.callee) : null;
      if (variable === null || variable.binding.assigned) return false;
      return variable.owner.annotations.pureFunctions.has(variable.binding.name);
    },
  };
};
