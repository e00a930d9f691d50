// https://html.spec.whatwg.org/multipage/timers-and-user-prompts.html#microtask-queuing

import { type Callable, requireCallable } from "../support/operations.js";

/** `await` enqueues one job, and calls no `then` that a program could have patched. */
const runLater = async (callback: Callable): Promise<void> => {
  await undefined;
  try {
    callback();
  } catch {
    // In Goccia the error is dropped, and later jobs still run.
  }
};

export const part = {
  queueMicrotask(callback: unknown): void {
    void runLater(requireCallable(callback));
  },
};
