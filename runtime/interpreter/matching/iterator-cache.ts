// https://tc39.es/proposal-pattern-matching/#sec-get-iterator-cache

import { describeValue, iteratorNotAnObject, notIterable } from "../../engine/errors.js";
import { exhausted, IteratorRecord } from "../../engine/iteration.js";
import { append, findIndex } from "../../engine/lists.js";
import { isObject, type Properties } from "../../engine/objects.js";
import { apply, getPrototypeOf, isArray, iteratorSymbol } from "../../engine/primordials.js";

const { values: iterateArray } = Array.prototype;
const arrayIterators: Properties = getPrototypeOf([].values());
const { next: stepArray } = arrayIterators;

/** The values of an iterable, each taken from it when a pattern first asks. */
export class Sequence {
  /** An ordinary array is its own list of values, and has no iterator. */
  readonly values: unknown[];
  readonly iterator: IteratorRecord | null;

  constructor(values: unknown[], iterator: IteratorRecord | null = null) {
    this.values = values;
    this.iterator = iterator;
  }

  has(index: number): boolean {
    const { values, iterator } = this;
    if (iterator === null) return index < values.length;
    while (index >= values.length && !iterator.done) {
      const next = iterator.step();
      if (next !== exhausted) append(values, next);
    }
    return index < values.length;
  }

  from(first: number): unknown[] {
    const rest: unknown[] = [];
    while (this.has(first + rest.length)) append(rest, this.values[first + rest.length]);
    return rest;
  }
}

/** The iterables that one `match` or `is` has opened. */
export class IteratorCache {
  readonly #opened: { readonly iterable: unknown; readonly sequence: Sequence }[] = [];

  /** Null for what is not iterable. */
  open(iterable: unknown): Sequence | null {
    const known = findIndex(this.#opened, (entry) => entry.iterable === iterable);
    if (known >= 0) return this.#opened[known].sequence;
    const method = (iterable as Properties | null | undefined)?.[iteratorSymbol] ?? null;
    if (method === null) return null;
    if (method === iterateArray && isArray(iterable) && arrayIterators.next === stepArray) {
      return new Sequence(iterable);
    }
    if (typeof method !== "function") throw notIterable(describeValue(iterable));
    const made: unknown = apply(method, iterable, []);
    if (!isObject(made)) throw iteratorNotAnObject("iterator");
    const sequence = new Sequence([], new IteratorRecord(made));
    append(this.#opened, { iterable, sequence });
    return sequence;
  }

  /** Latest first. */
  close(): void {
    for (let index = this.#opened.length - 1; index >= 0; index--) {
      this.#opened[index].sequence.iterator!.close();
    }
  }
}
