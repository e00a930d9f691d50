interface Link<Item> {
  readonly item: Item;
  next: Link<Item> | null;
}

/** First in, first out. */
export class Queue<Item> {
  size = 0;
  #first: Link<Item> | null = null;
  #last: Link<Item> | null = null;

  add(item: Item): void {
    const link = { item, next: null };
    if (this.#last === null) this.#first = link;
    else this.#last.next = link;
    this.#last = link;
    this.size++;
  }

  /** The queue must not be empty. */
  take(): Item {
    const { item, next } = this.#first!;
    this.#first = next;
    if (next === null) this.#last = null;
    this.size--;
    return item;
  }

  clear(): void {
    this.#first = this.#last = null;
    this.size = 0;
  }
}
