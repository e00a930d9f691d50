// https://tc39.es/ecma262/#sec-completion-record-specification-type

import type { Context, Evaluate } from "./context.js";
import type { Frame } from "./frame.js";
import { forcedReturn, suspended } from "./suspension.js";

/** How a statement ends early. The value of a `return` is in `frame.result`. */
export interface Jump {
  readonly kind: "break" | "continue" | "return";
  readonly label: string | null;
}

export const returned: Jump = { kind: "return", label: null };

/** Runs a statement, and gives nothing if it ends normally. */
export type Execute = (frame: Frame) => Jump | undefined;

/** An early end, held back while a `finally`, a disposal or an iterator's `return` runs. */
export type Abrupt =
  | { readonly kind: "throw"; readonly error: unknown }
  | { readonly kind: "jump"; readonly jump: Jump; readonly result: unknown };

/** Runs a statement, and gives how it ended instead of ending that way. */
export const attempt = <Input = void>(
  execute: (frame: Frame, input: Input) => Jump | undefined,
  context: Context,
): ((frame: Frame, input: Input) => Abrupt | undefined) =>
  context.once((frame: Frame, input: Input): Abrupt | undefined => {
    try {
      const jump = execute(frame, input);
      return jump && { kind: "jump", jump, result: frame.result };
    } catch (error) {
      if (error === suspended) throw error;
      if (error === forcedReturn) return { kind: "jump", jump: returned, result: frame.result };
      context.thread.noteError(frame, error);
      return { kind: "throw", error };
    }
  });

/** Ends as the attempted statement did. */
export const proceed = (frame: Frame, abrupt: Abrupt | undefined): Jump | undefined => {
  if (abrupt === undefined) return undefined;
  if (abrupt.kind === "throw") throw abrupt.error;
  frame.result = abrupt.result;
  return abrupt.jump;
};

/** A function's body as the value that it returns. */
export const resultOf =
  (body: Execute): Evaluate =>
  (frame) =>
    body(frame) === undefined ? undefined : frame.result;

export const doNothing = (): undefined => undefined;
