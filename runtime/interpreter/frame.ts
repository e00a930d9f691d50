import { filledList } from "../engine/lists.js";
import { arrayToSpliced } from "../engine/primordials.js";
import type { Closure } from "./functions/closure.js";
import type { FrameCoroutine } from "./suspension.js";

/** What a variable holds in its temporal dead zone. */
export const unset: unique symbol = Symbol("unset");

/** A variable that several frames or modules share. */
export interface Cell {
  value: unknown;
}

/** One run of a function, a field's initialiser, a static block or a module. */
export class Frame {
  readonly closure: Closure;
  readonly captures: readonly Cell[];
  readonly locals: unknown[];
  /** The offset of the operation under way. Each node sets it before it does what can fail. */
  position: number;
  caller: Frame | null = null;
  depth = 0;
  /** The value of the `return` under way. */
  result: unknown = undefined;
  coroutine: FrameCoroutine | null = null;

  constructor(closure: Closure, locals: unknown[]) {
    this.closure = closure;
    this.captures = closure.captures;
    this.locals = locals;
    this.position = closure.code.source.start;
  }
}

/** A literal is several times as fast to make as a copy, so small frames are rounded up to one. */
export const localsAllocator = (size: number): (() => unknown[]) => {
  const _ = undefined;
  if (size <= 4) return () => [_, _, _, _];
  if (size <= 12) return () => [_, _, _, _, _, _, _, _, _, _, _, _];
  const template = filledList<unknown>(size, _);
  return () => arrayToSpliced(template);
};
