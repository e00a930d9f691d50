import { abortError } from "./errors.js";

/** Gives the function that stops listening. */
export const whenAborted = (
  signal: AbortSignal | undefined,
  onAbort: (error: Error) => void,
): (() => void) => {
  const listener = (): void => onAbort(abortError(signal!.reason));
  signal?.addEventListener("abort", listener, { once: true });
  return () => signal?.removeEventListener("abort", listener);
};
