import { append } from "../../engine/lists.js";

export interface Scheduled {
  due: number;
  /** Breaks ties: the one that was scheduled first comes first. */
  sequence: number;
  /** Where it is in the heap, or -1. */
  position: number;
}

const comesBefore = (first: Scheduled, second: Scheduled): boolean =>
  first.due === second.due ? first.sequence < second.sequence : first.due < second.due;

/** A binary heap from which any item can be removed, so that a cleared timer holds no memory. */
export class TimerHeap<Item extends Scheduled> {
  readonly #items: Item[] = [];

  get first(): Item | undefined {
    return this.#items.length === 0 ? undefined : this.#items[0];
  }

  add(item: Item): void {
    append(this.#items, item);
    this.#settle(item, this.#items.length - 1);
  }

  remove(item: Item): void {
    const items = this.#items;
    const last = items[items.length - 1];
    items.length--;
    if (last !== item) this.#settle(last, item.position);
    item.position = -1;
  }

  /** Moves `item` up or down from `position`, until the heap is in order. */
  #settle(item: Item, position: number): void {
    const items = this.#items;
    const moveTo = (next: number): void => {
      (items[position] = items[next]).position = position;
      position = next;
    };
    while (position > 0 && comesBefore(item, items[(position - 1) >> 1])) {
      moveTo((position - 1) >> 1);
    }
    for (let child = position * 2 + 1; child < items.length; child = position * 2 + 1) {
      if (child + 1 < items.length && comesBefore(items[child + 1], items[child])) child++;
      if (!comesBefore(items[child], item)) break;
      moveTo(child);
    }
    (items[position] = item).position = position;
  }
}
