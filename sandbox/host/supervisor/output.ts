import type { ConsoleEntry, RealmSettings } from "../../job.js";

/** Hands each of a run's console calls to the host once, however often the run is rebuilt. */
export class Output {
  /** What the listener gave for the last call, if that was a promise. */
  latest: Promise<unknown> | null = null;
  readonly #settings: RealmSettings;
  readonly #onFailure: (thrown: unknown) => void;
  readonly #unsettled = new Set<Promise<unknown>>();
  /** How many calls an earlier process heard of, this one has, and the present realm has made. */
  #heardEarlier = 0;
  #heard = 0;
  #made = 0;

  constructor(settings: RealmSettings, onFailure: (thrown: unknown) => void) {
    this.#settings = settings;
    this.#onFailure = onFailure;
  }

  get count(): number {
    return this.#made;
  }

  /** Null if the listener has dealt with everything. It never rejects. */
  get settled(): Promise<unknown> | null {
    return this.#unsettled.size === 0 ? null : Promise.all(this.#unsettled);
  }

  /** For a new realm, whose first `journalled` calls are no news. */
  rewind(journalled: number): void {
    this.#heardEarlier = journalled;
    this.#made = 0;
  }

  /** Whether it was news. */
  print(entry: ConsoleEntry): boolean {
    if (++this.#made <= this.#heard) return false;
    this.#heard = this.#made;
    const isNews = this.#made > this.#heardEarlier;
    try {
      const result = (isNews ? this.#settings.onConsole : this.#settings.onReplayedConsole)?.(
        entry,
      );
      this.latest = result instanceof Promise ? result : null;
      if (this.latest !== null) this.#track(this.latest);
    } catch (thrown) {
      this.#onFailure(thrown);
    }
    return isNews;
  }

  #track(promise: Promise<unknown>): void {
    const settled: Promise<unknown> = promise
      .catch(this.#onFailure)
      .then(() => this.#unsettled.delete(settled));
    this.#unsettled.add(settled);
  }
}
