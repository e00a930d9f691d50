import { AsyncLocalStorage } from "node:async_hooks";

/** The call that a host function is answering. */
export interface CurrentCall {
  /** The same whenever this call is made again, and no other call's: a key for idempotency. */
  readonly id: string;
  /** The same through every pause and replay of the run. */
  readonly runId: string;
  /** Aborts when the run ends or pauses. */
  readonly signal: AbortSignal;
  /**
   * Leaves the function, by throwing, and pauses the run. Once that is resumed with an answer,
   * the function is called again, and `pause` returns the answer.
   */
  pause<Answer = unknown>(detail?: unknown): Answer;
}

/** Few functions ask, so a call is described only then. */
const storage = new AsyncLocalStorage<() => CurrentCall>();

export const withCurrentCall = <Result>(
  describe: () => CurrentCall,
  action: () => Result,
): Result => {
  let call: CurrentCall | undefined;
  return storage.run(() => (call ??= describe()), action);
};

/** For a host function, before and after its `await`s. Throws anywhere else. */
export const currentCall = (): CurrentCall => {
  const call = storage.getStore()?.();
  if (call === undefined)
    throw new TypeError("currentCall() works only in a host function that a script has called");
  return call;
};

export const callIdOf = (runId: string, number: number): string => `${runId}:${number}`;

/** Null for the id of another run's call. */
export const callNumberIn = (runId: string, id: string): number | null => {
  const number = Number(id.slice(runId.length + 1));
  return callIdOf(runId, number) === id ? number : null;
};
