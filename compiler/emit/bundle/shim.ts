// The parts of the standard library that a bundle brings along.

import type { GraphModule } from "../../modules/graph.js";
import type { ValuesModule } from "../../modules/host.js";
import type { Platform } from "../../platforms.js";
import { falseAlarmsIn } from "../../shim/false-alarms.js";
import { partsLackingOn } from "../../shim/natives.js";
import { shimPartsOf, shimUsageOf, type ShimUsage } from "../../shim/usage.js";
import type { Node } from "../../syntax/ast.js";
import { targetsOf } from "../imports.js";
import { needsDecoder } from "./data.js";
import { importedValue } from "./members.js";
import type { BundlePlan } from "./plan.js";
import type { PreparedModule } from "./prepare.js";

const keptUsageOf = (
  module: GraphModule,
  prepared: PreparedModule,
  plan: BundlePlan,
): ShimUsage => {
  const { graph, selection } = plan;
  const targets = targetsOf(module);
  /** A namespace, or all that a package exports as one value: neither is a set or an iterator. */
  const isLibrary = (node: Node): boolean => {
    const target = importedValue(graph, targets, node, "read")?.target;
    if (target === undefined) return false;
    const isOwn = plan.prepared.get(target.moduleId)?.isPackage === false;
    return target.bindingName === null || (!isOwn && /^\*?default\*?$/u.test(target.bindingName));
  };
  const roots = prepared.parts.map(({ node }) => node).filter((node) => selection.kept.has(node));
  const written = { ...prepared.checked, features: new Set(prepared.features) };
  return shimUsageOf(written, { roots, ignored: falseAlarmsIn(roots, isLibrary) });
};

/** Packages are written for the platform as it is, so only the program's own code asks for a part. */
export const shimPartsFor = (
  plan: BundlePlan,
  platform: Platform | null,
  globals?: ValuesModule,
): string[] => {
  const usages = [...plan.included].flatMap(([id, prepared]) => {
    if (prepared.shimUsage !== null) return [prepared.shimUsage];
    return prepared.isPackage ? [] : [keptUsageOf(plan.graph.get(id), prepared, plan)];
  });
  const parts = shimPartsOf(usages, platform === null ? undefined : partsLackingOn(platform.name));
  const decodes = [...plan.graph.modules]
    .flatMap(([id, { loaded }]) => (plan.selection.needs.has(id) ? [loaded] : []))
    .concat(globals ?? [])
    .some((module) => module.kind === "values" && needsDecoder(module));
  return decodes ? [...parts, "wire-decoder"] : parts;
};
