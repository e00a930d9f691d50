// What can be known of an import before the program runs.

import type { Binding } from "../analysis/scope.js";
import type { ExportedBinding } from "../modules/exports.js";
import type { GraphModule, ModuleGraph } from "../modules/graph.js";
import type { Expression, Node, Span } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { positionOf } from "../syntax/position.js";
import type { Role } from "./substitute.js";

export const topLevelBinding = (module: GraphModule, name: string | null): Binding | undefined =>
  name === null ? undefined : module.checked?.program.scope?.names.get(name);

/** Null for a namespace, and for what a data file or an external module exports. */
export const bindingOf = (graph: ModuleGraph, target: ExportedBinding): Binding | null =>
  topLevelBinding(graph.get(target.moduleId), target.bindingName) ?? null;

/** The variable that each of a module's imports leads to. */
export const targetsOf = (module: GraphModule): Map<Binding, ExportedBinding> =>
  new Map(
    module.linked.imports.map((entry) => [
      topLevelBinding(module, entry.localName) as Binding,
      entry,
    ]),
  );

/** Whether the import has its final value by the time that any of the importer's code runs. */
export const isSettled = (
  graph: ModuleGraph,
  importer: GraphModule,
  target: ExportedBinding,
): boolean =>
  !importer.isInCycle &&
  graph.get(target.moduleId).linked.kind !== "external" &&
  bindingOf(graph, target)?.assigned !== true;

/** Whether the function that a variable holds uses `this`; null if the text does not show it. */
export const usesReceiver = (binding: Binding | null): boolean | null => {
  if (binding === null || binding.assigned) return null;
  const { declaration } = binding;
  const isVariable = declaration.type === "VariableDeclarator";
  const value =
    isVariable && declaration.id === binding.identifier ? declaration.init : declaration;
  if (value?.type === "ArrowFunctionExpression") return false;
  const isFunction = value?.type === "FunctionDeclaration" || value?.type === "FunctionExpression";
  return isFunction ? value.scope?.names.has("this") !== false : null;
};

export interface NamespaceMember {
  readonly namespace: Binding;
  readonly exportName: string;
  readonly target: ExportedBinding;
}

/** The export that `namespace.name` reads, where going straight to it cannot be seen. */
export const namespaceMember = (
  graph: ModuleGraph,
  targets: ReadonlyMap<Binding, ExportedBinding>,
  node: Node,
  role: Role,
): NamespaceMember | null => {
  if (node.type !== "MemberExpression" || node.computed || role === "write") return null;
  const { object, property } = node;
  if (object.type !== "Identifier" || property.type !== "Identifier") return null;
  const namespace = object.binding;
  const imported = namespace && targets.get(namespace);
  if (namespace === null || imported?.bindingName !== null) return null;
  const target = graph.exports.resolve(imported.moduleId, property.name);
  if (typeof target === "string") return null;
  if (graph.get(target.moduleId).linked.kind === "external") return null;
  if (role === "call" && usesReceiver(bindingOf(graph, target)) !== false) return null;
  return { namespace, exportName: property.name, target };
};

/**
 * The place at which a host reports a name or a member. It has no width, so that a call of
 * whatever replaces the node is reported there too.
 */
export const placeOf = (node: Node): Span => {
  const start = positionOf(node, "");
  return { start, end: start };
};

/** An identifier under another name. The map still gives the first. */
export const renamed = (node: Node, name: string): Expression =>
  node.type === "Identifier" ? { ...node, name } : build.identifier(placeOf(node), name);

/** A call of the function that reads a variable of another scope. */
export const readThrough = (node: Node, reader: string): Expression =>
  build.call(placeOf(node), build.identifier(placeOf(node), reader), []);

/** A target that reads as `value` does, and throws when it is assigned to. */
export const readOnly = (node: Node, helper: Expression, value: Expression): Expression => {
  const at = placeOf(node);
  return build.member(at, build.call(at, helper, [build.arrow(at, [], value)]), "value");
};
