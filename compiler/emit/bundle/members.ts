// The members of namespaces that a bundle reads straight from their variables.

import type { Binding } from "../../analysis/scope.js";
import type { ExportedBinding } from "../../modules/exports.js";
import type { ModuleGraph } from "../../modules/graph.js";
import type { Node } from "../../syntax/ast.js";
import { staticName } from "../../syntax/targets.js";
import { bindingOf, usesReceiver } from "../imports.js";
import type { Role } from "../substitute.js";

/** An import, or a chain of members such as `z.coerce.number` that starts at one. */
export interface ImportedValue {
  readonly root: Binding;
  /** The exports that the members name. */
  readonly steps: readonly (readonly [moduleId: string, exportName: string])[];
  readonly target: ExportedBinding;
}

/** A package's function is taken not to use its namespace as `this`, unless its text shows that it does. */
const needsReceiver = (graph: ModuleGraph, target: ExportedBinding): boolean => {
  const { loaded } = graph.get(target.moduleId);
  const isPackage = loaded.kind === "source" && loaded.packageName !== undefined;
  return usesReceiver(bindingOf(graph, target)) ?? !isPackage;
};

/** `targets` has the variable that each of the module's imports leads to. */
export const importedValue = (
  graph: ModuleGraph,
  targets: ReadonlyMap<Binding, ExportedBinding>,
  node: Node,
  role: Role,
): ImportedValue | null => {
  if (node.type === "Identifier") {
    const target = node.binding && targets.get(node.binding);
    return target ? { root: node.binding as Binding, steps: [], target } : null;
  }
  if (node.type !== "MemberExpression" || role === "write") return null;
  const owner = importedValue(graph, targets, node.object, "read");
  const name = owner?.target.bindingName === null ? staticName(node) : null;
  if (owner === null || name === null || node.property.type === "PrivateName") return null;

  const { moduleId } = owner.target;
  const target = graph.exports.resolve(moduleId, name);
  if (typeof target === "string") return null;
  const { kind } = graph.get(target.moduleId).linked;
  if (kind === "external") return null;
  // CommonJS functions often reach their neighbours through `this`: see `ModuleRewriter`.
  const isOwnMethod = kind === "commonjs" && target.moduleId === moduleId;
  if (role === "call" && !isOwnMethod && needsReceiver(graph, target)) return null;
  return { root: owner.root, steps: [...owner.steps, [moduleId, name]], target };
};

/** The export that `require` gives in place of a module's namespace, if there is one. */
export const requiredExport = (graph: ModuleGraph, id: string): ExportedBinding | null => {
  const { kind, exports } = graph.get(id).linked;
  const name = kind === "values" ? "default" : "module.exports";
  return exports.find(({ exportName }) => exportName === name) ?? null;
};
