// The walker visits each node once, on the first call of its function, and leaves behind a
// closure that evaluates the node in a frame.

import type { ModuleContext } from "../engine/contract.js";
import type { SourceLines } from "../engine/lines.js";
import type { Cell, Frame } from "./frame.js";
import { remembered, type Step } from "./suspension.js";
import type { Thread } from "./thread.js";
import type { Notes } from "./tree.js";

export type Evaluate<Value = unknown> = (frame: Frame) => Value;

/** Stores a value in a variable, a member or a pattern. */
export type Store = (frame: Frame, value: unknown) => void;

export interface Module extends SourceLines {
  readonly thread: Thread;
  readonly linker: ModuleContext;
  readonly text: string;
  /** For `readBody`. */
  readonly bodies: string;
  readonly cells: Cell[];
}

/** What all the nodes of one function share. */
export class FramePlan {
  /** The number of locals: first the variables, then what the walker keeps for itself. */
  size: number;
  /** While a block is being compiled, the local that holds its `using` resources. */
  resourcesSlot = -1;
  readonly isAsyncGenerator: boolean;

  constructor(size: number, isAsyncGenerator: boolean) {
    this.size = size;
    this.isAsyncGenerator = isAsyncGenerator;
  }

  addLocal(): number {
    return this.size++;
  }
}

/** Where a node is being compiled. */
export class Context {
  readonly module: Module;
  readonly thread: Thread;
  readonly plan: FramePlan;
  /** Whether the node can suspend, and so is walked again on each resumption. */
  readonly replays: boolean;

  constructor(module: Module, plan: FramePlan, replays: boolean) {
    this.module = module;
    this.thread = module.thread;
    this.plan = plan;
    this.replays = replays;
  }

  /** The context for a node's own parts. */
  inside({ suspends }: Pick<Notes, "suspends">): Context {
    return suspends === this.replays ? this : new Context(this.module, this.plan, suspends);
  }

  /**
   * Marks an effect that a suspension later in the same node must not repeat: see
   * `suspension.ts`. Every child expression and statement is marked already.
   */
  once<Action extends Step>(action: Action): Action {
    return this.replays ? remembered(action, this.plan.addLocal()) : action;
  }

  /** Compiles a child node as one effect of its parent. */
  child<Child extends Notes, Action extends Step>(
    node: Child,
    compile: (node: Child, context: Context) => Action,
  ): Action {
    return this.once(compile(node, this.inside(node)));
  }
}
