import { longestDelay } from "../services/sleep.js";

/** Time that runs out only while it is running. */
export class Countdown {
  readonly #onExpiry: () => void;
  #left: number;
  #since: number | null = null;
  #timer: NodeJS.Timeout | null = null;

  /** Zero never runs out. */
  constructor(milliseconds: number, onExpiry: () => void) {
    this.#left = milliseconds === 0 ? Infinity : milliseconds;
    this.#onExpiry = onExpiry;
  }

  get left(): number {
    return this.#since === null ? this.#left : this.#left - (performance.now() - this.#since);
  }

  /** With `left`, from there. */
  run(left = this.left): void {
    this.#left = left;
    if (left === Infinity) return;
    this.#since = performance.now();
    this.#timer ??= this.#arm();
  }

  /** The timer stays, since most holds are short. */
  hold(): void {
    this.#left = this.left;
    this.#since = null;
  }

  cancel(): void {
    this.hold();
    clearTimeout(this.#timer ?? undefined);
    this.#timer = null;
  }

  #arm(): NodeJS.Timeout {
    const check = (): void => {
      if (this.#timer !== timer) return;
      this.#timer = null;
      if (this.#since === null) return;
      if (this.left > 0) this.#timer = this.#arm();
      else this.#onExpiry();
    };
    // If the host was busy, an answer that came in time is still to be read.
    const timer = setTimeout(() => setImmediate(check), Math.min(this.left, longestDelay));
    return timer;
  }
}
