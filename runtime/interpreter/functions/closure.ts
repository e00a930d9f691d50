// https://tc39.es/ecma262/#sec-ecmascript-function-objects

import { mapList } from "../../engine/lists.js";
import { isObject, Stamp, type Callable } from "../../engine/objects.js";
import { stringSlice } from "../../engine/primordials.js";
import { Context, type Evaluate, type FramePlan, type Module } from "../context.js";
import { listOf } from "../expressions/lists.js";
import { Frame, localsAllocator, type Cell } from "../frame.js";
import type { Layout } from "../tree.js";
import type { Invoke } from "./shells.js";

/** Binds the parameters in a new frame and runs the body. */
export type Run = (
  frame: Frame,
  thisValue: unknown,
  values: ArrayLike<unknown>,
  newTarget: unknown,
) => unknown;

interface CodeDescription {
  /** As stack traces show it. */
  readonly name: string;
  /** The span of its source text. */
  readonly start: number;
  readonly end: number;
  readonly scope: Layout | null;
  readonly isAsyncGenerator: boolean;
  readonly compile: (context: Context) => Run;
}

interface Body {
  readonly allocateLocals: () => unknown[];
  readonly run: Run;
}

/** What all the closures of one function share. */
export class Code {
  readonly module: Module;
  readonly name: string;
  readonly start: number;
  /** Its depth with no frame below it. A module's own frame does not count toward the limit. */
  depthAlone = 1;
  readonly #description: CodeDescription;
  #body: Body | null = null;

  constructor(module: Module, description: CodeDescription) {
    this.module = module;
    this.name = description.name;
    this.start = description.start;
    this.#description = description;
  }

  get sourceText(): string {
    return stringSlice(this.module.text, this.start, this.#description.end);
  }

  /** Compiled on the first call: most functions never get one, and by then imports are bound. */
  get body(): Body {
    return (this.#body ??= this.#compile());
  }

  #compile(): Body {
    const { scope, isAsyncGenerator, compile } = this.#description;
    const plan: FramePlan = { size: scope?.size ?? 0, resourcesSlot: -1, isAsyncGenerator };
    const run = compile(new Context(this.module, plan, false));
    return { allocateLocals: localsAllocator(plan.size), run };
  }
}

export class Closure {
  readonly code: Code;
  readonly captures: readonly Cell[];
  /** The function as the program sees it. Null for a module, an initialiser or a static block. */
  callable: Callable | null = null;
  /** The object whose prototype `super.name` reads. */
  home: object | null = null;
  /** For a class's constructor, what adds the fields and private methods to an instance. */
  initialiseInstance: ((frame: Frame, instance: object) => void) | null = null;

  constructor(code: Code, captures: readonly Cell[]) {
    this.code = code;
    this.captures = captures;
  }
}

/** Collects, in the frame around a function, the cells that the function captures. */
export const compileCaptures = (scope: Layout | null): Evaluate<Cell[]> =>
  listOf(
    mapList(scope?.captures ?? [], ({ storage, index }): Evaluate =>
      storage === "captured" ? (frame) => frame.captures[index] : (frame) => frame.locals[index],
    ),
  ) as Evaluate<Cell[]>;

/** https://tc39.es/ecma262/#sec-ecmascript-function-objects-call-thisargument-argumentslist */
export const invoke: Invoke = (closure, thisValue, values, newTarget) => {
  const { body, module } = closure.code;
  const { thread } = module;
  const frame = new Frame(closure, body.allocateLocals());
  thread.enter(frame);
  try {
    return body.run(frame, thisValue, values, newTarget);
  } catch (error) {
    thread.noteError(frame, error);
    throw error;
  } finally {
    thread.leave(frame);
  }
};

/** Marks a function as the program's, so that its source text can be found. */
export class ProgramFunction extends Stamp {
  readonly #code: Code;

  constructor(callable: Callable, code: Code) {
    super(callable);
    this.#code = code;
  }

  static sourceTextOf(value: unknown): string | undefined {
    return isObject(value) && #code in value ? value.#code.sourceText : undefined;
  }
}
