import type { Node } from "../../compiler/syntax/ast.js";
import { positionOf } from "../../runtime/engine/positions.js";
import {
  firstParameter,
  noHandler,
  type CompiledFunction,
  type Constant,
  type FunctionKind,
  type Register,
} from "../bytecode.js";
import type { ClassPlan } from "./class-fields.js";
import type { Exit } from "./exits.js";
import type { ModuleBuilder } from "./module-builder.js";
import type { Variable } from "./variables.js";

export class Label {
  /** The index of the instruction that it marks, once it is placed. */
  index = -1;
}

export type Operand = number | Label;

/** What the generator must know of a function before it reads the body. */
export interface Signature {
  readonly name: string;
  readonly kind: FunctionKind;
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  readonly start: number;
  readonly end: number;
}

export type Parameters = Pick<
  CompiledFunction,
  "length" | "parameterCount" | "hasRest" | "usesArguments"
>;

export const noParameters: Parameters = {
  length: 0,
  parameterCount: 0,
  hasRest: false,
  usesArguments: false,
};

/** One function's instructions and registers, while they are being generated. */
export class Builder {
  readonly module: ModuleBuilder;
  readonly parent: Builder | null;
  readonly signature: Signature;
  /** What a `break`, `continue` or `return` from here passes through, outermost first. */
  readonly exits: Exit[] = [];
  /** Where an error in the next instruction goes. */
  handler: Label | null = null;
  loopDepth = 0;
  /** Set for a class's constructor. */
  classPlan: ClassPlan | null = null;
  /** Set for a derived constructor that mentions `this` or calls `super`. */
  derivedThis: Variable | null = null;

  readonly #code: Operand[] = [];
  readonly #positions: number[] = [];
  readonly #handlers: Operand[] = [];
  readonly #captures = new Map<Variable, number>();
  readonly #captureSources: number[] = [];
  readonly #isTemporary: boolean[] = [];
  #lastHandler: Label | null = null;
  #position: number;
  #nextRegister: Register = firstParameter;
  #registerCount = firstParameter;

  constructor(module: ModuleBuilder, parent: Builder | null, signature: Signature) {
    this.module = module;
    this.parent = parent;
    this.signature = signature;
    this.#position = signature.start;
  }

  /** Makes the next instructions fail where the node's own operation does. */
  at(node: Node): this {
    return this.atOffset(positionOf(node, this.module.text));
  }

  atOffset(offset: number): this {
    this.#position = offset;
    return this;
  }

  emit(opcode: number, ...operands: Operand[]): void {
    if (this.handler !== this.#lastHandler) {
      this.#handlers.push(this.#positions.length, this.handler ?? noHandler);
      this.#lastHandler = this.handler;
    }
    this.#positions.push(this.#position);
    this.#code.push(opcode, ...operands);
  }

  /** Ends the last instruction with a list of registers or a table of labels. */
  emitList(items: readonly Operand[]): void {
    this.#code.push(items.length);
    for (const item of items) this.#code.push(item);
  }

  constant(value: Constant): number {
    return this.module.constant(value);
  }

  place(label: Label): void {
    label.index = this.#positions.length;
  }

  /** Generates code whose errors go to `handler`. */
  guarded(handler: Label | null, generate: () => void): void {
    const outer = this.handler;
    this.handler = handler;
    generate();
    this.handler = outer;
  }

  /** A register that an expression may overwrite at will. */
  temporary(): Register {
    return this.#allocate(true);
  }

  /** A register for a variable, whose writes the program can see. */
  reserve(): Register {
    return this.#allocate(false);
  }

  /** Two registers in a row. */
  pair(): Register {
    const first = this.reserve();
    this.reserve();
    return first;
  }

  isTemporary(register: Register): boolean {
    return this.#isTemporary[register] === true;
  }

  /** Registers are a stack: `release` frees all that were taken since this `mark`. */
  mark(): Register {
    return this.#nextRegister;
  }

  release(mark: Register): void {
    this.#nextRegister = mark;
  }

  /** The place among this function's captures of an enclosing function's variable. */
  captureOf(variable: Variable): number {
    let index = this.#captures.get(variable);
    if (index === undefined) {
      const parent = this.parent!;
      const source = variable.owner === parent ? variable.index : ~parent.captureOf(variable);
      index = this.#captureSources.push(source) - 1;
      this.#captures.set(variable, index);
    }
    return index;
  }

  /** Adds the function to its module, and gives its index there. */
  finish(parameters: Parameters): number {
    const { name, kind, isAsync, isGenerator, start, end } = this.signature;
    const { length, parameterCount, hasRest, usesArguments } = parameters;
    // Spreading these would give each function a layout of its own, which is slow on Node 20.
    return this.module.addFunction({
      name,
      kind,
      isAsync,
      isGenerator,
      start,
      end,
      length,
      parameterCount,
      hasRest,
      usesArguments,
      registerCount: this.#registerCount,
      captures: this.#captureSources,
      code: this.#code.map(resolve),
      positions: this.#positions,
      handlers: this.#handlers.map(resolve),
    });
  }

  #allocate(isTemporary: boolean): Register {
    const register = this.#nextRegister++;
    this.#isTemporary[register] = isTemporary;
    this.#registerCount = Math.max(this.#registerCount, this.#nextRegister);
    return register;
  }
}

const resolve = (operand: Operand): number =>
  typeof operand === "number" ? operand : operand.index;
