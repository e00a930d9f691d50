import { stringSlice } from "../../engine/primordials.js";
import { Context, FramePlan, type Module } from "../context.js";
import { localsAllocator, type Frame } from "../frame.js";
import type { Layout } from "../tree.js";

/** Binds the parameters in a new frame and runs the body. */
export type Run = (
  frame: Frame,
  thisValue: unknown,
  values: ArrayLike<unknown>,
  newTarget: unknown,
) => unknown;

export type Role = "function" | "async-generator" | "module";

/** The span of a function's text, and its scope if it has any variables. */
interface Source {
  readonly start: number;
  readonly end: number;
  readonly scope: Layout | null;
}

interface Body {
  readonly allocateLocals: () => unknown[];
  readonly run: Run;
}

/** What all the closures of one function share. */
export class Code {
  readonly module: Module;
  /** As stack traces show it. */
  readonly name: string;
  readonly source: Source;
  readonly role: Role;
  readonly #compile: (context: Context) => Run;
  #body: Body | null = null;

  constructor(
    module: Module,
    name: string,
    source: Source,
    compile: (context: Context) => Run,
    role: Role = "function",
  ) {
    this.module = module;
    this.name = name;
    this.source = source;
    this.role = role;
    this.#compile = compile;
  }

  get sourceText(): string {
    return stringSlice(this.module.text, this.source.start, this.source.end);
  }

  /** Compiled on the first call: most functions never get one, and by then imports are bound. */
  get body(): Body {
    if (this.#body === null) {
      const plan = new FramePlan(this.source.scope?.size ?? 0, this.role === "async-generator");
      const run = this.#compile(new Context(this.module, plan, false));
      this.#body = { allocateLocals: localsAllocator(plan.size), run };
    }
    return this.#body;
  }
}
