// The records that the machine works on. Each kind is made by one object literal, with all its
// fields, so that V8 sees a single shape wherever the dispatch loop touches one.

import type { ModuleContext } from "../../runtime/engine/contract.js";
import type { SourceLines } from "../../runtime/engine/lines.js";
import type { Callable, Constructor } from "../../runtime/engine/objects.js";
import type { Constant, FunctionHead, Register } from "../bytecode.js";
import type { Payload } from "../payload.js";
import type { Machine } from "./machine.js";

/** What a variable holds in its temporal dead zone. */
export const uninitialised: unique symbol = Symbol("uninitialised");

export interface Box {
  value: unknown;
}

/** A frame's registers. It has no holes, so no access to it consults a prototype. */
export type Registers = unknown[];

/** Code that serves one instruction. Its parameters depend on the opcode. */
export type Stub = (...values: never[]) => unknown;

/**
 * A decoded instruction. Reading a field takes no bounds check, and the links make
 * jumps free: `next` and `target` lead past any `Jump`.
 */
export interface Instruction {
  opcode: number;
  /** Its place in its template's `instructions`, from 1. Zero for one of the machine's own. */
  id: number;
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  f: number;
  next: Instruction;
  /** Where a test goes when it holds, whichever way round it was encoded. */
  target: Instruction;
  /** The operand K, N, F or M, as a value, a template or a box; or the second label. */
  constant: unknown;
  stub: Stub;
  list: readonly Register[];
  /** The length of `list`; for a `GetProperty`, the runs left until it gets a stub. */
  count: number;
  /** What a call called last, and its closure if the loop can enter that. */
  callee: unknown;
  closure: Closure | null;
  /** The `Catch` that errors go to. */
  handler: Instruction | null;
  position: number;
}

export interface LoadedModule extends SourceLines {
  readonly machine: Machine;
  readonly bytecode: Payload;
  readonly context: ModuleContext;
  readonly boxes: Box[];
  /** The constants that are interned already, by index. */
  readonly constants: Record<number, Constant | undefined>;
  readonly templates: (Template | null)[];
}

/** What all closures of one function share. */
export interface Template {
  readonly registerCount: number;
  /** Decoded when the function is first called. */
  start: Instruction;
  instructions: readonly Instruction[];
  /** Whether a call needs nothing but its arguments in registers. */
  readonly isPlain: boolean;
  /** How many frames it counts as against the limit: none for the body of a module. */
  readonly weight: number;
  /** Makes the host function that stands for a closure. */
  createShell: Shell | null;
  readonly compiled: FunctionHead;
  readonly module: LoadedModule;
}

export type Shell = (closure: Closure, parent?: unknown) => Callable;

export interface Closure {
  readonly template: Template;
  readonly captures: readonly unknown[];
  callable: Callable | null;
  home: Home | null;
}

/** What `super` and `new` need to know of a function. A register may hold one. */
export interface Home {
  /** https://tc39.es/ecma262/#table-internal-slots-of-ecmascript-function-objects: [[HomeObject]] */
  readonly object: unknown;
  readonly owner: Callable;
  initialiser: unknown;
  /** Its `new` gives an empty object that inherits from `object`. */
  allocator: Constructor | null;
}

export interface Frame {
  readonly closure: Closure;
  registers: Registers;
  /** Where the frame waits for a call or is suspended. While it runs, see `Machine.running`. */
  instruction: Instruction;
  /** Null unless the frame is running. */
  caller: Frame | null;
  depth: number;
  readonly newTarget: unknown;
}

/** An instruction's work, done outside the dispatch loop. */
export type Operation<Result = void> = (
  instruction: Instruction,
  registers: Registers,
  frame: Frame,
  machine: Machine,
) => Result;

/** Operations by opcode. */
export type Operations<Result = void> = Readonly<Record<number, Operation<Result>>>;

const nothing = (): void => {};
export const noValues: readonly never[] = [];

export const createInstruction = (opcode: number, next: Instruction): Instruction => ({
  opcode,
  id: 0,
  a: 0,
  b: 0,
  c: 0,
  d: 0,
  e: 0,
  f: 0,
  next,
  target: next,
  constant: null,
  stub: nothing,
  list: noValues,
  count: 0,
  callee: nothing,
  closure: null,
  handler: null,
  position: 0,
});

export const createTemplate = (
  compiled: FunctionHead,
  module: LoadedModule,
  start: Instruction,
): Template => ({
  registerCount: compiled.registerCount,
  start,
  instructions: noValues,
  isPlain: !(
    compiled.isAsync ||
    compiled.isGenerator ||
    compiled.hasRest ||
    compiled.usesArguments
  ),
  weight: compiled.kind === "module" ? 0 : 1,
  createShell: null,
  compiled,
  module,
});

export const createClosure = (template: Template, captures: readonly unknown[]): Closure => ({
  template,
  captures,
  callable: null,
  home: null,
});

export const createBox = (value: unknown): Box => ({ value });
