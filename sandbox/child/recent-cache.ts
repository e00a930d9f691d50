/** Keeps what was used last, up to a total weight. */
export class RecentCache<Value> {
  readonly #capacity: number;
  readonly #entries = new Map<string, { readonly value: Value; readonly weight: number }>();
  #weight = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** `make` is called if the key is not there. */
  get(key: string, weight: number, make: () => Value): Value {
    if (weight > this.#capacity) return make();
    const entry = this.#entries.get(key) ?? { value: make(), weight };
    if (!this.#entries.delete(key)) this.#weight += weight;
    this.#entries.set(key, entry);
    for (const [oldestKey, oldest] of this.#entries) {
      if (this.#weight <= this.#capacity) break;
      this.#entries.delete(oldestKey);
      this.#weight -= oldest.weight;
    }
    return entry.value;
  }
}
