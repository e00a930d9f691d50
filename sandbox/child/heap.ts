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

const leastTolerance = 8 * megabyte;

/** The child's heap, which the realms of all its runs share, one after another. */
export class Heap {
  #collector: Collector | null = null;
  #restingSize: number | null = null;

  /** Objects, strings and buffers, garbage included. */
  size(): number {
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  }

  /** Each gives the size afterwards. */
  collectYoung(): number {
    (this.#collector ??= obtainCollector())({ type: "minor" });
    return this.size();
  }

  collectAll(): number {
    (this.#collector ??= obtainCollector())();
    // A dead buffer's bytes are freed in the background, and the next collection waits for that.
    return this.collectYoung();
  }

  /** Garbage from earlier runs would add to the next one's allowance, so it is kept small. */
  tidy(limit: number): void {
    const size = this.size();
    this.#restingSize ??= size;
    if (size - this.#restingSize > Math.max(limit / 4, leastTolerance)) {
      this.#restingSize = this.collectAll();
    }
  }
}
