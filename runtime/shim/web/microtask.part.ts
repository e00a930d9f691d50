// https://html.spec.whatwg.org/multipage/timers-and-user-prompts.html#microtask-queuing

import { environment } from "../environment.js";
import { type Callable, requireCallable } from "../support/operations.js";

/** `await` enqueues one job, and calls no `then` that a program could have patched. */
const runLater = async (callback: Callable): Promise<void> => {
  await undefined;
  try {
    callback();
  } catch (thrown) {
    // In Goccia the error is dropped, and later jobs still run.
    if (environment.settings.nodeApis) environment.lifecycle!.uncaught("uncaughtException", thrown);
  }
};

export const part = {
  queueMicrotask(callback: unknown): void {
    void runLater(requireCallable(callback));
  },
};
