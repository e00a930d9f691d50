import { runInNewContext } from "node:vm";
import { megabyte } from "../limits.js";
import { lazy } from "./lazy.js";

type Collector = (options?: { type: "minor" }) => void;

/** While the flag is on, every new context gets a `gc` that cannot be deleted. */
const obtainCollector = (): Collector => {
  const { setFlagsFromString } = lazy.v8();
  setFlagsFromString("--expose-gc");
  try {
    return runInNewContext("gc");
  } finally {
    setFlagsFromString("--no-expose-gc");
  }
};

/** `node:v8` reads the same figures far faster, but takes as long to load as this many readings. */
const slowReadings = 50;

const leastTolerance = 8 * megabyte;
const toleranceWithoutLimit = 64 * megabyte;

/** What a realm that has started holds, whatever its program does. */
const realmSize = 400 * 1024;

/** The child's heap, which the realms of all its runs share. */
export class Heap {
  /** Whoever measured it last. While that stays one run, all growth is that run's. */
  lastUser: object | null = null;
  /** How many it holds. */
  runs = 0;
  /** Its size when it last held no run. */
  emptySize = 0;
  /** How often `tidy` has collected. */
  tidyings = 0;
  #collector: Collector | null = null;
  #restingSize: number | null = null;
  #youngBase = 0;
  #readings = 0;

  /** Objects, strings and buffers, garbage included. */
  size(): number {
    if (++this.#readings <= slowReadings) {
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    }
    const { used_heap_size, external_memory } = lazy.v8().getHeapStatistics();
    return used_heap_size + external_memory;
  }

  /** Each gives the size afterwards. */
  collectYoung(): number {
    (this.#collector ??= obtainCollector())({ type: "minor" });
    return (this.#youngBase = this.size());
  }

  collectAll(): number {
    (this.#collector ??= obtainCollector())();
    // A dead buffer's bytes are freed in the background, and the next collection waits for that.
    return this.collectYoung();
  }

  /** Collects what is cheap to collect, if more than `tolerance` bytes may be. Gives the size. */
  sweep(tolerance: number): number {
    const size = this.size();
    this.#youngBase = Math.min(this.#youngBase, size);
    return size - this.#youngBase > tolerance ? this.collectYoung() : size;
  }

  /** Before a run's first turn. */
  admit(): void {
    if (this.runs++ === 0) this.emptySize = this.size();
  }

  /** A realm is garbage now. `bytes` is its use, if it lived through the last collection. */
  release(bytes: number | null): void {
    this.runs--;
    if (bytes !== null && this.#restingSize !== null) this.#restingSize -= bytes + realmSize;
  }

  /**
   * Garbage from earlier runs would add to the next one's allowance, so it is kept small. With no
   * limit too: V8 lets dead realms pile up to gigabytes.
   */
  tidy(limit: number): void {
    const size = this.size();
    this.#restingSize ??= size;
    const tolerance = limit === 0 ? toleranceWithoutLimit : Math.max(limit / 4, leastTolerance);
    if (size - this.#restingSize <= Math.max(tolerance, this.#restingSize / 16)) return;
    this.#restingSize = this.collectAll();
    this.tidyings++;
  }
}
