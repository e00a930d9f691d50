import { isConstant, type Binding, type Scope } from "../../compiler/analysis/scope.js";
import { enforcedType } from "../../compiler/analysis/strict-types.js";
import type { Layout, Storage, Variable } from "./tree.js";

/** Gives places to the variables that one frame declares, and to those that it captures. */
export class FrameLayout {
  readonly #captures: Variable[] = [];
  #size = 0;
  readonly #scope: Scope;
  readonly #outer: FrameLayout | null;
  readonly #strictTypes: boolean;
  readonly #variables = new Map<Binding, Variable>();

  constructor(scope: Scope, outer: FrameLayout | null, strictTypes: boolean) {
    this.#strictTypes = strictTypes;
    this.#scope = scope;
    this.#outer = outer;
  }

  get isAsyncGenerator(): boolean {
    const { node } = this.#scope;
    return "generator" in node && node.generator && node.async;
  }

  /** For the frame's own scope, ask last: only then are its size and its captures known. */
  layoutOf(scope: Scope): Layout {
    const variables = scope.bindings.map((binding) => this.variableOf(binding));
    return scope === this.#scope
      ? { variables, size: this.#size, captures: this.#captures }
      : { variables, size: 0, captures: [] };
  }

  variableOf(binding: Binding): Variable {
    let variable = this.#variables.get(binding);
    if (variable === undefined) {
      const { name, kind, hasDeadZone } = binding;
      const [storage, index] = this.#place(binding);
      const type = this.#strictTypes ? enforcedType(binding) : null;
      variable = { name, kind, storage, index, isConstant: isConstant(binding), hasDeadZone, type };
      this.#variables.set(binding, variable);
    }
    return variable;
  }

  #place(binding: Binding): [Storage, number] {
    // A pattern's variable is made anew by each match, so it cannot be one fixed cell.
    const isMatched = binding.declaration.type === "BindingMatchPattern";
    if (binding.scope.kind === "module" && !isMatched) return ["module", binding.index];
    if (binding.scope.frame === this.#scope) {
      return [binding.captured ? "boxed" : "local", this.#size++];
    }
    return ["captured", this.#captures.push(this.#outer!.variableOf(binding)) - 1];
  }
}
