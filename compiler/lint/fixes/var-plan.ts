// How each `var` can become a `let` or a `const`.
//
// A declaration can stay where it is if its block holds every use, and each use comes after it.
// Failing that, one `let` at the top level of the function, before every use, is the same variable,
// and the old declarations become assignments.

import type { Binding } from "../../analysis/scope.js";
import type { Identifier, Node, NodeOf, Span } from "../../syntax/ast.js";
import { boundIdentifiers } from "../../syntax/bound-names.js";
import type { Facts } from "../facts/facts.js";
import { isLoop } from "../facts/jumps.js";
import { beforeEvaluation } from "../facts/timing.js";
import { addTo, contains, statementsOf, type Tree } from "../facts/tree.js";

type Declaration = NodeOf<"VariableDeclaration">;

/** One place at which a `var` declares a name. */
export interface Site {
  readonly identifier: Identifier;
  readonly declarator: NodeOf<"VariableDeclarator">;
  readonly declaration: Declaration;
}

export interface Plan {
  readonly binding: Binding;
  readonly sites: readonly Site[];
  /** "declared" is for a name that a parameter or a function declares as well. */
  strategy: "in-place" | "hoist" | "declared" | "keep";
  /** The sites that go on declaring, each with the text in which its variable lives. */
  readonly leaders: ReadonlyMap<Site, Span>;
}

const isEachHead = (
  parent: Node,
  declaration: Declaration,
): parent is NodeOf<"ForOfStatement" | "ForInStatement"> =>
  "left" in parent && parent.left === declaration;

export const isInitialised = (tree: Tree, { declarator, declaration }: Site): boolean =>
  declarator.init !== null || isEachHead(tree.parentOf(declaration), declaration);

/** The node whose scope a `let` in this place would belong to. */
const homeOf = (tree: Tree, { declaration }: Site): Node | null => {
  const parent = tree.parentOf(declaration);
  if (parent.type === "ExportNamedDeclaration") return tree.module.program;
  const isHead =
    isEachHead(parent, declaration) ||
    (parent.type === "ForStatement" && parent.init === declaration);
  return isHead || statementsOf(parent) !== null ? parent : null;
};

/** Null if some declaration cannot become a `let` where it stands. */
const findLeaders = (
  tree: Tree,
  binding: Binding,
  sites: readonly Site[],
): Map<Site, Span> | null => {
  const leaders = new Map<Site, Span>();
  let last: Span = { start: 0, end: 0 };
  for (const site of sites) {
    if (contains(last, site.identifier)) continue;
    const home = homeOf(tree, site);
    // A pattern may have one name twice, which a `let` may not.
    if (home === null || site.identifier.start < last.start) return null;
    // Where a `let` would be made more than once, nothing may depend on the old variable living on.
    const isRemade = leaders.size > 0 || tree.pathInFrame(site.declaration).some(isLoop);
    if (isRemade && (binding.captured || binding.exported || !isInitialised(tree, site)))
      return null;
    // The cases of a switch share a scope, and a jump can pass the declaration by.
    if (home.type === "SwitchCase" && (binding.captured || sites.length > 1)) return null;
    last = {
      start: isEachHead(home, site.declaration) ? home.body.start : site.declarator.end,
      end: home.end,
    };
    leaders.set(site, last);
  }
  return leaders;
};

const coversEveryUse = (
  { tree, timing }: Facts,
  binding: Binding,
  leaders: ReadonlyMap<Site, Span>,
): boolean => {
  const declaring = new Set([...leaders.keys()].map(({ identifier }) => identifier));
  const [[first, firstLife]] = leaders;
  const home = homeOf(tree, first) ?? firstLife;
  const lives = [...leaders.values()];
  return tree
    .occurrencesOf(binding)
    .every(
      (use) =>
        declaring.has(use) ||
        (leaders.size === 1
          ? contains(home, use) && timing.earliestUse(use, binding) >= firstLife.start
          : lives.some((life) => contains(life, use))),
    );
};

/** Where parameters have a scope of their own, a `var` of the same name starts with a copy. */
const copiesParameter = ({ scope, name }: Binding): boolean =>
  scope.kind === "body" && scope.frame.names.get(name)?.kind === "parameter";

/** In `catch (name) { var name = 1; }`, one variable is declared and another assigned. */
const isInCatchOf = (tree: Tree, { declaration, identifier }: Site): boolean =>
  tree
    .pathInFrame(declaration)
    .some((node) => node.type === "CatchClause" && node.scope?.names.has(identifier.name));

const planFor = (facts: Facts, binding: Binding, sites: readonly Site[], isKept: boolean): Plan => {
  const { tree, timing } = facts;
  const plan = (strategy: Plan["strategy"], leaders = new Map<Site, Span>()): Plan => ({
    binding,
    sites,
    strategy,
    leaders,
  });
  const uses = tree.occurrencesOf(binding);
  const isUsedInCycle =
    (binding.exported && timing.exportTime === beforeEvaluation) ||
    uses.some((use) => timing.earliestUse(use, binding) === beforeEvaluation);
  if (isUsedInCycle || isKept || tree.isSharedWithScripts(binding) || copiesParameter(binding))
    return plan("keep");
  const declaresFunction = (use: Identifier): boolean => {
    const parent = tree.parentOf(use);
    return parent.type === "FunctionDeclaration" && parent.id === use;
  };
  if (binding.kind !== "var" || uses.some(declaresFunction)) return plan("declared");
  const leaders = findLeaders(tree, binding, sites);
  return leaders !== null && coversEveryUse(facts, binding, leaders)
    ? plan("in-place", leaders)
    : plan("hoist");
};

export const isLeader = (plan: Plan, site: Site): boolean =>
  plan.strategy === "in-place" && plan.leaders.has(site);

/** A declaration is one statement, so its names all go on being declared, or none does. */
const reconcile = (
  plans: readonly Plan[],
  canAssign: (declaration: Declaration) => boolean,
): void => {
  const members = new Map<Declaration, [Plan, Site][]>();
  for (const plan of plans)
    for (const site of plan.sites) addTo(members, site.declaration, [plan, site]);
  // The list grows while it is read.
  const pending = [...members.keys()];
  for (const declaration of pending) {
    const together = members.get(declaration) ?? [];
    if (together.every(([plan, site]) => isLeader(plan, site))) continue;
    const mustKeep =
      together.some(([{ strategy }]) => strategy === "keep") || !canAssign(declaration);
    for (const [plan, site] of together) {
      if (mustKeep ? plan.strategy === "keep" : !isLeader(plan, site)) continue;
      plan.strategy = mustKeep ? "keep" : "hoist";
      for (const other of plan.sites) pending.push(other.declaration);
    }
  }
};

export const planVariables = (
  facts: Facts,
  canAssign: (declaration: Declaration) => boolean,
  wants: (...offsets: number[]) => boolean,
): Plan[] => {
  const sitesByBinding = new Map<Binding, Site[]>();
  const caught = new Set<string>();
  for (const declaration of facts.tree
    .all("VariableDeclaration")
    .filter(({ kind }) => kind === "var")) {
    for (const declarator of declaration.declarations) {
      for (const identifier of boundIdentifiers(declarator.id)) {
        const site = { identifier, declarator, declaration };
        if (isInCatchOf(facts.tree, site)) caught.add(identifier.name);
        if (identifier.binding !== null) addTo(sitesByBinding, identifier.binding, site);
      }
    }
  }
  const plans = [...sitesByBinding].map(([binding, sites]) =>
    planFor(
      facts,
      binding,
      sites.toSorted((left, right) => left.identifier.start - right.identifier.start),
      caught.has(binding.name) || !wants(...sites.map(({ declaration }) => declaration.start)),
    ),
  );
  reconcile(plans, canAssign);
  return plans;
};
