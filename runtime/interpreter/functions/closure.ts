// https://tc39.es/ecma262/#sec-ecmascript-function-objects

import { mapList } from "../../engine/lists.js";
import { isObject, Stamp, type Callable } from "../../engine/objects.js";
import type { Evaluate } from "../context.js";
import { listOf } from "../expressions/lists.js";
import { Frame, type Cell } from "../frame.js";
import type { Layout } from "../tree.js";
import type { Code } from "./code.js";
import type { Invoke } from "./shells.js";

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
