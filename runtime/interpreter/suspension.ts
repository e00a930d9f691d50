// How a frame stops at `await` or `yield` and goes on later, with no second evaluator for it.
//
// To stop, the node throws `suspended`, which unwinds to the coroutine and runs no `finally`.
// To go on, the coroutine walks the body again from its start, *replaying*: each effect on the
// way was marked with `Context.once`, and gives the result that it left in the frame instead
// of happening again. So every test goes the way it went, every loop is in the turn it was
// in, and the walk arrives at the node that stopped, which ends the replay.

import type { Coroutine, Resumption, Suspension } from "../engine/coroutine.js";
import type { Evaluate } from "./context.js";
import type { Frame } from "./frame.js";

export type Step = (frame: Frame, first: never, second: never) => unknown;

/** Thrown to stop the frame. Whoever catches it must throw it on, and do nothing else. */
export const suspended: unique symbol = Symbol("suspended");

/** Thrown by a `yield` that must return `frame.result`. It skips `catch` but not `finally`. */
export const forcedReturn: unique symbol = Symbol("forced return");

const unfinished = Symbol("unfinished");

export const remembered = <Action extends Step>(action: Action, slot: number): Action =>
  ((frame, first, second) => {
    const { locals } = frame;
    if (frame.coroutine!.isReplaying && locals[slot] !== unfinished) return locals[slot];
    locals[slot] = unfinished;
    return (locals[slot] = action(frame, first, second));
  }) as Step as Action;

/** Stops the frame with `operand`, or, at the end of a replay, gives what it was resumed with. */
export const suspend = (frame: Frame, suspension: Suspension, operand: unknown): unknown => {
  const coroutine = frame.coroutine!;
  if (!coroutine.isReplaying) {
    coroutine.suspension = suspension;
    coroutine.value = operand;
    throw suspended;
  }
  coroutine.isReplaying = false;
  if (coroutine.resumption === "next") return coroutine.value;
  if (coroutine.resumption === "throw") throw coroutine.value;
  frame.result = coroutine.value;
  throw forcedReturn;
};

export class FrameCoroutine implements Coroutine {
  suspension: Suspension = "done";
  resumption: Resumption = "next";
  /** On the way out, the operand; on the way in, what the frame is resumed with. */
  value: unknown = undefined;
  isReplaying = false;
  readonly #frame: Frame;
  readonly #body: Evaluate;

  constructor(frame: Frame, body: Evaluate) {
    this.#frame = frame;
    this.#body = body;
    frame.coroutine = this;
  }

  resume(resumption: Resumption, value: unknown): unknown {
    return this.inFrame(() => {
      this.isReplaying = this.suspension !== "done";
      this.suspension = "done";
      this.resumption = resumption;
      this.value = value;
      try {
        return this.#body(this.#frame);
      } catch (error) {
        if (error === suspended) return this.value;
        if (error === forcedReturn) return this.#frame.result;
        throw error;
      }
    });
  }

  inFrame<Result>(action: () => Result): Result {
    const frame = this.#frame;
    const { thread } = frame.closure.code.module;
    thread.enter(frame);
    try {
      return action();
    } catch (error) {
      thread.noteError(frame, error);
      throw error;
    } finally {
      thread.leave(frame);
      // A stopped frame must not keep its last caller's variables alive.
      frame.caller = null;
    }
  }
}
