import type { MemoryUse } from "../job.js";
import { megabyte } from "../limits.js";
import type { Heap } from "./heap.js";

/** "exceeded" may be caught. "exhausted" is a program that caught it and grew on. */
export type MemoryVerdict = "fits" | "exceeded" | "exhausted";

/** Measures one realm against `--max-memory`, from the size at which its program started. */
export class MemoryMeter {
  readonly #heap: Heap;
  readonly #limit: number;
  /** Room for a `catch` block to work in, and between collections just under the limit. */
  readonly #grace: number;
  #baseline: number | null = null;
  #start = 0;
  #peak = 0;
  /** The use, garbage included, above which it is worth collecting to learn the true one. */
  #threshold: number;
  #hasExceeded = false;

  constructor(heap: Heap, limit: number) {
    this.#heap = heap;
    this.#limit = limit;
    this.#grace = Math.max(limit / 16, 2 * megabyte);
    this.#threshold = limit;
  }

  start(): void {
    this.#baseline = this.#start = this.#peak = this.#heap.size();
  }

  /** `wanted` is the size of something that is about to be made. */
  check(wanted = 0): MemoryVerdict {
    if (this.#limit === 0 || this.#baseline === null) return "fits";
    if (wanted > this.#limit) return "exceeded";
    const room = this.#threshold - wanted;
    if (this.#useAt(this.#heap.size()) <= room) return "fits";
    if (this.#useAt(this.#heap.collectYoung()) <= room) return "fits";
    const use = this.#useAt(this.#heap.collectAll());
    if (use + wanted <= this.#limit) {
      this.#hasExceeded = false;
      this.#threshold = Math.max(this.#limit, use + this.#grace);
      return "fits";
    }
    if (use <= this.#limit) return "exceeded";
    if (use <= room && this.#hasExceeded) return "fits";
    if (this.#hasExceeded) return "exhausted";
    this.#hasExceeded = true;
    this.#threshold = use + this.#grace;
    return "exceeded";
  }

  /** Since the last reading: a session has one for each entry. */
  read(): MemoryUse | null {
    if (this.#baseline === null) return null;
    const end = this.#heap.size();
    const use = { start: this.#start, end, peak: Math.max(this.#peak, end) };
    this.#start = this.#peak = end;
    return use;
  }

  /** A size below the baseline shows that the baseline had garbage in it. */
  #useAt(size: number): number {
    if (size > this.#peak) this.#peak = size;
    this.#baseline = Math.min(this.#baseline!, size);
    return size - this.#baseline;
  }
}
