// Gives a package the standard globals that a realm hides, without giving them to the program.
// The helpers are in runtime/modules/package-helpers.ts.

import { reanalyse } from "../check.js";
import { replaceReferences } from "../lower/references.js";
import type { CheckedModule } from "../module.js";
import type { MemberExpression, Node } from "../syntax/ast.js";
import * as build from "../syntax/builders.js";
import { walk } from "../syntax/traverse.js";

const hiddenNames = ["parseInt", "parseFloat", "isNaN", "isFinite", "escape", "unescape", "eval"];

const memberName = ({ computed, property }: MemberExpression): string =>
  !computed && property.type === "Identifier" ? property.name : "";

/** `root.isFinite`, where `root` may turn out to be the global object. */
const mayReadHidden = (node: MemberExpression, parent: Node | null): boolean =>
  node.object.type === "Identifier" &&
  (node.object.binding !== null || node.object.name === "globalThis") &&
  hiddenNames.includes(memberName(node)) &&
  !(parent?.type === "AssignmentExpression" && parent.left === node);

/** Bundlers replace `process.env.NODE_ENV`, so packages read it even where there is no process. */
const processOfMode = (node: MemberExpression): Node | null => {
  const { object } = node;
  if (memberName(node) !== "NODE_ENV" || object.type !== "MemberExpression") return null;
  const owner = object.object;
  const isFree = owner.type === "Identifier" && owner.name === "process" && owner.binding === null;
  return isFree && memberName(object) === "env" ? owner : null;
};

export const supplyPackageGlobals = (module: CheckedModule): void => {
  const { program, globals } = module;
  const references = new Set<Node>(hiddenNames.flatMap((name) => globals.get(name) ?? []));
  const members: MemberExpression[] = [];
  walk(program, (node, parent) => {
    if (node.type !== "MemberExpression") return;
    if (mayReadHidden(node, parent)) members.push(node);
    const process = processOfMode(node);
    if (process !== null) references.add(process);
  });
  if (references.size === 0 && members.length === 0) return;

  for (const member of members) {
    const { object } = member;
    if (object.type !== "Identifier") continue;
    member.object = build.writtenAs(object.name, build.callHelper(object, "hiddenOr", object));
  }
  replaceReferences(program, references, (at, isWrite) => {
    if (at.name === "process") return build.callHelper(at, "processOrNone");
    const hidden = build.member(at, build.helper(at, "hiddenGlobals"), at.name);
    return isWrite ? hidden : build.sequence(at, [build.literal(at, 0), hidden]);
  });
  reanalyse(module);
};
