import type { Binding } from "../../compiler/analysis/scope.js";
import type { Bytecode, CompiledFunction, Constant, ModuleVariable } from "../bytecode.js";
import type { Variable } from "./variables.js";

/** What the functions of one module share, while they are being generated. */
export class ModuleBuilder {
  readonly text: string;
  /** Where each binding is stored, from the moment that its scope is entered. */
  readonly storage = new Map<Binding, Variable>();
  readonly variables: ModuleVariable[] = [];
  readonly #constants: Constant[] = [];
  readonly #constantIndexes = new Map<Constant, number>();
  readonly #functions: CompiledFunction[] = [];

  constructor(text: string) {
    this.text = text;
  }

  constant(value: Constant): number {
    let index = this.#constantIndexes.get(value);
    if (index === undefined) {
      index = this.#constants.push(value) - 1;
      this.#constantIndexes.set(value, index);
    }
    return index;
  }

  addFunction(compiled: CompiledFunction): number {
    return this.#functions.push(compiled) - 1;
  }

  finish(lineStarts: readonly number[]): Bytecode {
    return {
      text: this.text,
      lineStarts,
      constants: this.#constants,
      variables: this.variables,
      functions: this.#functions,
    };
  }
}
