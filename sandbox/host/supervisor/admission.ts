/** Lets a number of runs in at once. Whoever comes later waits in turn, in a queue with an end. */
export class Admission {
  readonly #places: number;
  readonly #maxQueued: number;
  readonly #waiting = new Set<() => void>();
  #taken = 0;

  constructor(places: number, maxQueued: number) {
    this.#places = places;
    this.#maxQueued = maxQueued;
  }

  get isFull(): boolean {
    return this.#taken >= this.#places && this.#waiting.size >= this.#maxQueued;
  }

  /** Waits for a place, to be given back with `leave`. False if the signal aborts first. */
  enter(signal: AbortSignal | undefined): boolean | Promise<boolean> {
    if (signal?.aborted) return false;
    if (this.#taken < this.#places) {
      this.#taken++;
      return true;
    }
    return new Promise((resolve) => {
      const admit = (): void => {
        signal?.removeEventListener("abort", giveUp);
        resolve(true);
      };
      const giveUp = (): void => {
        this.#waiting.delete(admit);
        resolve(false);
      };
      this.#waiting.add(admit);
      signal?.addEventListener("abort", giveUp, { once: true });
    });
  }

  leave(): void {
    const [admit] = this.#waiting;
    if (this.#waiting.delete(admit)) admit();
    else this.#taken--;
  }
}
