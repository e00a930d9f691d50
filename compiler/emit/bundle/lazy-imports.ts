// `import()` of a fixed path, whose module is in the bundle.

import type { Expression, ImportExpression, Node } from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { placeOf, renamed } from "../imports.js";
import type { BundleContext } from "./context.js";
import { fixedSpecifiers } from "./dynamic-imports.js";

const hasOnly = (node: Node, isValue: (value: Node) => boolean): boolean =>
  node.type === "ObjectExpression" &&
  node.properties.every(
    (member) => member.type === "ObjectProperty" && !member.computed && isValue(member.value),
  );

/** Whether the options are only written-out attributes, which the build has already read. */
const isInert = (options: Node): boolean =>
  hasOnly(options, (attributes) => hasOnly(attributes, ({ type }) => type === "StringLiteral"));

const importOf = (
  node: ImportExpression,
  specifier: Expression,
  unit: string,
  context: BundleContext,
) => {
  const { plan, helpers, variables } = context;
  const call = (helper: string, ...values: Expression[]): Expression =>
    build.call(node, renamed(node, helpers.forModules(helper)), values);
  const { options } = node;
  const checked = (loading: Expression): Expression =>
    options === null || isInert(options)
      ? loading
      : call("importWithOptions", options, build.arrow(node, [], loading));

  const target = plan.dynamicTargets.get(specifier);
  if (typeof target !== "string") {
    return checked(call("failedImport", build.literal(specifier, target?.message ?? "")));
  }
  const module = plan.graph.get(target);
  if (module.linked.kind === "external") {
    return { ...node, source: build.literal(specifier, module.linked.fileName) };
  }
  if (plan.splits) {
    const source = build.literal(specifier, context.lazySpecifier(target, unit));
    return checked({ ...node, source, options: null });
  }
  const at = placeOf(specifier);
  const namespace = build.identifier(
    at,
    variables.valueOf({ moduleId: target, bindingName: null }),
  );
  return checked(
    plan.wrapped.has(target)
      ? call("importWrapped", build.identifier(at, variables.recordOf(module)), namespace)
      : call("importHoisted", namespace),
  );
};

export const rewriteDynamicImport = (
  node: ImportExpression,
  unit: string,
  context: BundleContext,
): Expression => {
  const choose = (source: Expression): Expression =>
    source.type === "ConditionalExpression"
      ? { ...source, consequent: choose(source.consequent), alternate: choose(source.alternate) }
      : importOf(node, source, unit, context);
  return fixedSpecifiers(node.source) === null ? node : choose(node.source);
};
