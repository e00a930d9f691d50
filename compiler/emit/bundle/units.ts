// The selected modules and factories of a bundle, as a graph.

import { evaluationOrder } from "../../modules/order.js";
import type { Part } from "../shake/parts.js";
import { isInert, type Selection } from "../shake/select.js";
import { factoryUnit, isFactoryUnit, type LoadedProgram } from "./load.js";

export class Units {
  readonly #program: LoadedProgram;
  readonly #selection: Selection;

  constructor(program: LoadedProgram, selection: Selection) {
    this.#program = program;
    this.#selection = selection;
  }

  readonly kindOf = (unit: string) =>
    isFactoryUnit(unit) ? "factory" : this.#program.graph.get(unit).linked.kind;

  readonly isExternal = (unit: string): boolean => this.kindOf(unit) === "external";

  /** Whether it is code that runs when its turn comes. */
  readonly runs = (unit: string): boolean => ["source", "commonjs"].includes(this.kindOf(unit));

  readonly awaits = (unit: string): boolean =>
    this.kindOf(unit) === "source" && this.#program.graph.get(unit).linked.hasTopLevelAwait;

  readonly hasEffects = (unit: string): boolean => this.#selection.effectful.has(unit);

  readonly needsOf = (unit: string): string[] => [...(this.#selection.needs.get(unit) ?? [])];

  /** Whether it can run at any time before its first use. */
  readonly isInert = (unit: string): boolean =>
    this.kindOf(unit) === "source" ? isInert(this.#keptPartsOf(unit)) : !this.runs(unit);

  /** Whether it leaves no text. */
  readonly isEmpty = (unit: string): boolean =>
    this.kindOf(unit) === "source" &&
    this.#keptPartsOf(unit).length === 0 &&
    !this.#selection.namespaces.has(unit);

  /** All that the roots import, in the order that it would have if nothing were dropped. */
  inOrderFrom(roots: Iterable<string>): string[] {
    const dependenciesOf = (unit: string): readonly string[] => {
      const kind = this.kindOf(unit);
      if (kind === "factory") return this.needsOf(unit);
      return kind === "commonjs" ? [factoryUnit(unit)] : this.#importsOf(unit);
    };
    return evaluationOrder(roots, dependenciesOf).filter((unit) => this.#selection.needs.has(unit));
  }

  /** What a module imports. In the place of one that is dropped stands what that imports. */
  dependenciesOf(id: string): string[] {
    const isKept = (other: string): boolean => this.#selection.needs.has(other);
    const through = (other: string) => (isKept(other) ? [] : this.#importsOf(other));
    return evaluationOrder(this.#importsOf(id), through).filter(isKept);
  }

  /** No `require` can wait for these, so they are imported at the start. */
  requiredExternals(): Set<string> {
    return new Set(this.#required().filter(this.isExternal));
  }

  /** Whether a `require` runs an ES module whose turn can be seen. */
  requiresEffects(): boolean {
    return evaluationOrder(this.#required().filter(this.runs), this.needsOf).some(this.hasEffects);
  }

  #required(): string[] {
    return [...this.#selection.needs.keys()].filter(isFactoryUnit).flatMap(this.needsOf);
  }

  #importsOf(id: string): readonly string[] {
    return this.#program.graph.get(id).linked.dependencies;
  }

  #keptPartsOf(id: string): Part[] {
    const parts = this.#program.prepared.get(id)?.parts ?? [];
    return parts.filter(({ node }) => this.#selection.kept.has(node));
  }
}
