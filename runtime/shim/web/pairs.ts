// What `URLSearchParams` and `Headers` share: https://webidl.spec.whatwg.org/#idl-iterable

import {
  apply,
  arraySort,
  createObject,
  isArray,
  iteratorPrototype,
  ownKeys,
  weakMapGet,
  weakMapSet,
} from "../../engine/primordials.js";
import { listOf, open } from "../support/iteration.js";
import { forEachIn, mapList } from "../../engine/lists.js";
import { getMethod, requireCallable, requireObject } from "../support/operations.js";
import { defineHidden, defineMembers, defineTag, isEnumerable } from "../support/properties.js";

export interface Pair {
  readonly name: string;
  value: string;
}

/** From an iterable of pairs, or from a record. */
export const readPairs = (source: unknown, add: (name: unknown, value: unknown) => void): void => {
  const record = requireObject(source, "The initial value");
  const method = getMethod(record, Symbol.iterator);
  if (method === undefined) {
    forEachIn(ownKeys(record), (key) => isEnumerable(record, key) && add(key, record[key]));
    return;
  }
  forEachIn(listOf(open(record, method)), (item) => {
    const pair = isArray(item) ? item : listOf(open(requireObject(item, "A pair")));
    if (pair.length !== 2) throw new TypeError("Each pair must have a name and a value");
    add(pair[0], pair[1]);
  });
};

export const sortedByName = (pairs: readonly Pair[]): Pair[] =>
  arraySort(
    mapList(pairs, (pair) => pair),
    (left, right) => (left.name < right.name ? -1 : +(left.name > right.name)),
  );

/** Adds `entries`, `keys`, `values` and `forEach`. `pairsOf` is asked again at each step. */
export const defineIteration = <Owner>(
  prototype: Owner & object,
  name: string,
  pairsOf: (owner: Owner) => readonly Pair[],
): void => {
  const steppers = new WeakMap<object, () => IteratorResult<unknown>>();
  const iterators: object = createObject(iteratorPrototype);
  defineTag(iterators, `${name} Iterator`);
  defineMembers(iterators, {
    next(): IteratorResult<unknown> {
      const step = weakMapGet(steppers, this);
      if (step === undefined) throw new TypeError(`The receiver is not a ${name} iterator`);
      return step();
    },
  });

  const iterate = (owner: Owner, select: (pair: Pair) => unknown): object => {
    pairsOf(owner);
    const iterator: object = createObject(iterators);
    let index = 0;
    weakMapSet(steppers, iterator, () => {
      const pairs = pairsOf(owner);
      if (index >= pairs.length) return { value: undefined, done: true };
      return { value: select(pairs[index++]), done: false };
    });
    return iterator;
  };

  const methods = {
    entries(this: Owner): object {
      return iterate(this, (pair) => [pair.name, pair.value]);
    },
    keys(this: Owner): object {
      return iterate(this, (pair) => pair.name);
    },
    values(this: Owner): object {
      return iterate(this, (pair) => pair.value);
    },
    forEach(this: Owner, callback: unknown, receiver: unknown = undefined): void {
      const visit = requireCallable(callback);
      for (let index = 0; index < pairsOf(this).length; index++) {
        const pair = pairsOf(this)[index];
        apply(visit, receiver, [pair.value, pair.name, this]);
      }
    },
  };
  defineMembers(prototype, methods);
  defineHidden(prototype, Symbol.iterator, methods.entries);
};
