/** A weight, and what to make if it is drawn. A weight of 0 or false rules it out. */
export type Option<Made> = readonly [weight: number | false, make: () => Made];

const longestList = 6;

/** SplitMix32, in which neighbouring seeds give unrelated sequences. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed ^ (seed / 2 ** 32), 0x85ebca6b) ^ 0x2545f491;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** `text`, or nothing. */
  maybe(probability: number, text: string | (() => string)): string {
    if (!this.chance(probability)) return "";
    return typeof text === "string" ? text : text();
  }

  several<Made>(least: number, most: number, make: (index: number) => Made): Made[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  /** Mostly up to `most`, but at times more: engines have other paths for long lists. */
  sometimesMany<Made>(least: number, most: number, make: (index: number) => Made): Made[] {
    return this.several(least, this.chance(0.15) ? longestList : most, make);
  }

  choose<Made>(options: readonly Option<Made>[]): Made {
    let rest = this.next() * options.reduce((total, [weight]) => total + (weight || 0), 0);
    const [, make] = options.find(([weight]) => (rest -= weight || 0) < 0)!;
    return make();
  }
}
