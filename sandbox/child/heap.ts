import { runInNewContext, runInThisContext } from "node:vm";
import { megabyte } from "../limits.js";
import { lazy } from "./lazy.js";

type Collector = (options?: { type: "minor" }) => void;

/** Whatever is compiled or made while such a flag is on gets its power, so it is on only for `action`. */
const withFlag = <Result>(flag: string, action: () => Result): Result => {
  const { setFlagsFromString } = lazy.v8();
  setFlagsFromString(`--${flag}`);
  try {
    return action();
  } finally {
    setFlagsFromString(`--no-${flag}`);
  }
};

const obtainCollector = (): Collector => withFlag("expose-gc", () => runInNewContext("gc"));

/**
 * Each job of V8's optimiser holds the prototypes of every realm, dead ones too. In a busy child
 * there is always one under way, so without this wait no realm would ever be freed.
 */
const awaitOptimiser = (): void => {
  try {
    withFlag("allow-natives-syntax", () => runInThisContext("%FinalizeOptimization()"));
  } catch {
    // A V8 without that function frees its realms whenever the optimiser happens to rest.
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
  #hasDeadRealms = false;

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
    if (this.#hasDeadRealms) awaitOptimiser();
    this.#hasDeadRealms = false;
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
    // A realm that lives is no garbage, so it is no reason to collect.
    if (this.#restingSize !== null) this.#restingSize += realmSize;
  }

  /** A realm is garbage now. `bytes` is its use, if it lived through the last collection. */
  release(bytes: number | null): void {
    this.runs--;
    this.#hasDeadRealms = true;
    if (this.#restingSize !== null) this.#restingSize -= (bytes ?? 0) + realmSize;
  }

  /**
   * Garbage from earlier runs would add to the next one's allowance, so it is kept small. With no
   * limit too: V8 lets dead realms pile up to gigabytes. A collection takes as long as the heap is
   * large, so among many waiting realms the garbage may be half their size.
   */
  tidy(limit: number): void {
    const size = this.size();
    this.#restingSize ??= size;
    const tolerance = limit === 0 ? toleranceWithoutLimit : Math.max(limit / 4, leastTolerance);
    if (size - this.#restingSize <= Math.max(tolerance, this.#restingSize / 2)) return;
    this.#restingSize = this.collectAll();
    this.tidyings++;
  }
}
