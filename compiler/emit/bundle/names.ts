// The names of a bundle's top level. A variable keeps its own wherever that is safe.

import type { Binding } from "../../analysis/scope.js";
import { globalNames } from "../../globals.js";
import type { ExportedBinding } from "../../modules/exports.js";
import type { GraphModule, ModuleGraph } from "../../modules/graph.js";
import type { LinkedImport } from "../../modules/link.js";
import { topLevelBinding } from "../imports.js";
import { isIdentifierName } from "../printer/literals.js";
import type { BundlePlan } from "./plan.js";

export const keyOf = ({ moduleId, bindingName }: ExportedBinding): string =>
  bindingName === null ? moduleId : `${moduleId}\0${bindingName}`;

export class Names {
  /** Names at the top level, and globals that one there would hide. */
  readonly #taken: Set<string>;
  /** The variables of every scope of the program. */
  readonly #declared = new Set<string>();
  readonly #counts = new Map<string, number>();
  readonly #byKey = new Map<string, string>();

  /** `reserved` are the names that text from elsewhere declares or reads. */
  constructor(plan: BundlePlan, reserved: Iterable<string>) {
    this.#taken = new Set([...globalNames, ...reserved]);
    for (const { checked, declaredNames } of plan.included.values()) {
      for (const name of checked.globals.keys()) this.#taken.add(name);
      for (const name of declaredNames) this.#declared.add(name);
    }
    this.#keepOwnNames(plan);
  }

  /** The name of a variable that modules share, or of its reader if its module is wrapped. */
  of(target: ExportedBinding, hint: string): string {
    const key = keyOf(target);
    const name = this.#byKey.get(key) ?? this.fresh(hint);
    this.#byKey.set(key, name);
    return name;
  }

  /** A name that means the same in every scope. */
  fresh(hint: string): string {
    const stem = isIdentifierName(hint) ? hint : "value";
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    const name = `${stem}$${count}`;
    return this.#isUnused(name) ? this.#take(name) : this.fresh(stem);
  }

  /** `name` itself, if no scope of the program has it. */
  claim(name: string): string {
    return this.#isUnused(name) ? this.#take(name) : this.fresh(name);
  }

  #isUnused(name: string): boolean {
    return !this.#taken.has(name) && !this.#declared.has(name);
  }

  #take(name: string): string {
    this.#taken.add(name);
    return name;
  }

  /** The entry chooses first. What has no name of its own takes that of its first import. */
  #keepOwnNames(plan: BundlePlan): void {
    const { graph, included, chunks, wrapped, selection, units } = plan;
    const hoisted = chunks
      .toReversed()
      .flatMap((chunk) => chunk.units)
      .filter((unit) => units.kindOf(unit) === "source" && !wrapped.has(unit));
    const wishes = new Map<string, string>();
    for (const moduleId of hoisted.toReversed()) {
      for (const binding of included.get(moduleId)?.checked.program.scope?.bindings ?? []) {
        const { name, kind } = binding;
        if (kind === "import" || kind === "implicit" || !isIdentifierName(name)) continue;
        if (selection.variables.has(binding))
          wishes.set(keyOf({ moduleId, bindingName: name }), name);
      }
    }
    for (const id of included.keys()) {
      for (const entry of usedImportsOf(plan, graph.get(id))) {
        const needsReader = entry.bindingName !== null && wrapped.has(entry.moduleId);
        if (!needsReader && !wishes.has(keyOf(entry))) wishes.set(keyOf(entry), entry.localName);
      }
    }
    dropHiddenNames(plan, wishes);
    for (const [key, name] of wishes) {
      if (!this.#taken.has(name)) this.#byKey.set(key, this.#take(name));
    }
  }
}

/** What a module imports, and with a null `localName` what it may read from a namespace. */
export const reachedVariables = (
  graph: ModuleGraph,
  { linked }: GraphModule,
): (ExportedBinding & { readonly localName: string | null })[] =>
  linked.imports.flatMap((entry) => {
    const members = entry.bindingName === null ? graph.get(entry.moduleId).linked.exports : [];
    return [entry, ...members.map((member) => ({ ...member, localName: null }))];
  });

const usedImportsOf = ({ selection }: BundlePlan, module: GraphModule): LinkedImport[] =>
  module.linked.imports.filter(({ localName }) =>
    selection.variables.has(topLevelBinding(module, localName) as Binding),
  );

/** A module that reaches a variable by another name may have its own of the first. */
const dropHiddenNames = (plan: BundlePlan, wishes: Map<string, string>): void => {
  for (const [id, { declaredNames }] of plan.included) {
    const unnamed = plan.selection.unnamedReads.get(id) ?? [];
    const reached = [
      ...usedImportsOf(plan, plan.graph.get(id)),
      ...unnamed.map((target) => ({ ...target, localName: null })),
    ];
    for (const variable of reached) {
      const wish = wishes.get(keyOf(variable));
      const isHidden = wish !== undefined && wish !== variable.localName && declaredNames.has(wish);
      if (isHidden) wishes.delete(keyOf(variable));
    }
  }
};
