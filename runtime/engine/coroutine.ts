// All that an engine must do for generators and async functions: stop, and go on. The
// objects, the queues, the awaiting and the whole of `yield*` are the drivers' work.

/** How a coroutine goes on: with a value, by throwing it, or by returning it. */
export type Resumption = "next" | "throw" | "return";

/**
 * Why a coroutine stopped, and so what `resume` gave:
 * - `await`: the operand;
 * - `yield`: the operand, not yet awaited;
 * - `delegate`: the `IteratorRecord` of a `yield*`, which goes on with that expression's outcome;
 * - `done`: the result. An async generator has already awaited the operand of its `return`.
 */
export type Suspension = "await" | "yield" | "delegate" | "done";

export interface Coroutine {
  readonly suspension: Suspension;
  /** Throws what the body throws. The first call is always with `next`. */
  resume(resumption: Resumption, value: unknown): unknown;
  /** Runs `action` with the stopped frame on the call stack, as it is during a `yield*`. */
  inFrame?<Result>(action: () => Result): Result;
}

/** https://tc39.es/ecma262/#sec-asyncblockstart */
export const runAsync = async (coroutine: Coroutine): Promise<unknown> => {
  let value = coroutine.resume("next", undefined);
  while (coroutine.suspension !== "done") {
    let resumption: Resumption = "next";
    try {
      value = await value;
    } catch (reason) {
      resumption = "throw";
      value = reason;
    }
    value = coroutine.resume(resumption, value);
  }
  return value;
};
