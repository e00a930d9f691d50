import type { ProgramError } from "../../sandbox/job.js";
import { timedOut } from "../../sandbox/limits.js";

/** `setTimeout` takes no more. */
const longestDelay = 2 ** 31 - 1;

/** Aborts a file's run when one step of it takes too long. */
export class Watchdog {
  readonly #controller = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #lastCall: NodeJS.Immediate | undefined;
  /** Why the run was aborted, if it was. */
  error: ProgramError | null = null;

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Starts the clock anew. Zero is no limit. */
  allow(milliseconds: number, suggestion: string): void {
    this.stop();
    if (milliseconds <= 0) return;
    const expire = (): void => {
      this.error = { ...timedOut(milliseconds), suggestion };
      this.#controller.abort();
    };
    // If this process was busy, news that came in time is read first, and stops this clock.
    const expireSoon = (): void => void (this.#lastCall = setImmediate(expire));
    this.#timer = setTimeout(expireSoon, Math.min(milliseconds, longestDelay));
  }

  stop(): void {
    clearTimeout(this.#timer);
    clearImmediate(this.#lastCall);
  }
}
