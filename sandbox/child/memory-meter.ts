import type { MemoryUse } from "../job.js";
import { megabyte } from "../limits.js";
import type { Heap } from "./heap.js";

/** "exceeded" may be caught. "exhausted" is a program that caught it and grew on. */
export type MemoryVerdict = "fits" | "exceeded" | "exhausted";

/**
 * Measures one realm against `--max-memory`. V8 measures only the whole heap, so a run is charged
 * with what that grew by in its turns. Some of that may since have been collected, so before a run
 * that has shared its child is found over its limit, the other realms go, and it is measured alone.
 */
export class MemoryMeter {
  isExhausted = false;
  readonly #heap: Heap;
  /** Not the meter itself, through which the heap would keep a realm alive. */
  readonly #identity = {};
  readonly #dropNeighbours: () => void;
  readonly #limit: number;
  /** Room for a `catch` block to work in, and between collections just under the limit. */
  readonly #grace: number;
  #baseline: number | null = null;
  #start = 0;
  #peak = 0;
  /** The use, garbage included, above which it is worth collecting to learn the true one. */
  #threshold: number;
  #hasExceeded = false;
  /** The use when its last turn ended, and the part of the present use that is only an estimate. */
  #carried = 0;
  #doubt = 0;
  #tidyingsAtStart = Infinity;

  constructor(heap: Heap, limit: number, dropNeighbours: () => void) {
    this.#dropNeighbours = dropNeighbours;
    this.#heap = heap;
    this.#limit = limit;
    this.#grace = Math.max(limit / 16, 2 * megabyte);
    this.#threshold = limit;
  }

  start(): void {
    this.#baseline = this.#start = this.#peak = this.#takeOverHeap();
    this.#tidyingsAtStart = this.#heap.tidyings;
  }

  startTurn(): void {
    if (this.#baseline === null || this.#heap.lastUser === this.#identity) return;
    this.#baseline = this.#takeOverHeap() - this.#carried;
    this.#doubt = this.#carried;
  }

  /** For a run that will have another turn. */
  endTurn(): void {
    if (this.#limit === 0 || this.#baseline === null) return;
    const hasGrown = this.#useAt(this.#heap.size()) - this.#carried > this.#slack;
    this.#carried = this.#useAt(hasGrown ? this.#heap.collectYoung() : this.#heap.size());
  }

  release(): void {
    this.#heap.release(this.#heap.tidyings > this.#tidyingsAtStart ? this.#carried : null);
  }

  /** `wanted` is the size of something that is about to be made. */
  check(wanted = 0): MemoryVerdict {
    if (this.#limit === 0 || this.#baseline === null) return "fits";
    if (wanted > this.#limit) return "exceeded";
    const room = this.#threshold - wanted;
    if (this.#useAt(this.#heap.size()) <= room) return "fits";
    if (this.#useAt(this.#heap.collectYoung()) <= room) return "fits";
    let use = this.#useAt(this.#heap.collectAll());
    if (use + wanted > this.#limit && this.#doubt > 0) use = this.#measureExactly(use, wanted);
    if (use + wanted <= this.#limit) {
      this.#hasExceeded = false;
      this.#threshold = Math.max(this.#limit, use + this.#grace);
      return "fits";
    }
    if (use <= this.#limit) return "exceeded";
    if (use <= room && this.#hasExceeded) return "fits";
    this.isExhausted = this.#hasExceeded;
    if (this.isExhausted) return "exhausted";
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

  /** How much garbage may blur a reading. */
  get #slack(): number {
    return Math.max(this.#limit / 32, megabyte);
  }

  /** Another run's garbage, freed in this one's turn, would hide as much of its growth. */
  #takeOverHeap(): number {
    const heap = this.#heap;
    heap.lastUser = this.#identity;
    if (this.#limit === 0) return heap.size();
    heap.tidy(this.#limit);
    return heap.runs > 1 ? heap.sweep(this.#slack) : heap.size();
  }

  #measureExactly(use: number, wanted: number): number {
    const certain = Math.max(use - this.#doubt, 0);
    const isWorthIt = this.#doubt > this.#grace && certain + wanted <= this.#limit;
    if (isWorthIt) this.#dropNeighbours();
    const size = isWorthIt ? this.#heap.collectAll() : this.#baseline! + use;
    const exact = isWorthIt
      ? Math.min(Math.max(size - this.#heap.emptySize, certain), use)
      : certain;
    this.#baseline = size - exact;
    this.#doubt = 0;
    return exact;
  }

  /** A size below the baseline shows that the baseline had garbage in it. */
  #useAt(size: number): number {
    if (size > this.#peak) this.#peak = size;
    this.#baseline = Math.min(this.#baseline!, size);
    return size - this.#baseline;
  }
}
