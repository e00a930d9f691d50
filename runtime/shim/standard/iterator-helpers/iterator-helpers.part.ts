// https://tc39.es/ecma262/#sec-iterator-objects

import { apply, iteratorPrototype } from "../../../engine/primordials.js";
import {
  type Source,
  exhausted,
  iteratorMethodOf,
  open,
  openFlattenable,
} from "../../support/iteration.js";
import { mapList } from "../../../engine/lists.js";
import { getMethod, requireCallable, requireObject } from "../../support/operations.js";
import { inherits } from "../../support/properties.js";
import { adapters } from "./adapters.js";
import { consumers } from "./consumers.js";
import { IteratorHelper, asIteratorPrototype } from "./helper.js";
import { zip, zipKeyed } from "./zip.js";

/** https://tc39.es/ecma262/#sec-%wrapforvaliditeratorprototype%-object */
class Wrapper {
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
  }

  next(): unknown {
    return apply(requireCallable(this.#source.next), this.#source.iterator, []);
  }

  return(): unknown {
    const { iterator } = this.#source;
    const close = getMethod(iterator, "return");
    return close === undefined ? { value: undefined, done: true } : apply(close, iterator, []);
  }
}

asIteratorPrototype(Wrapper.prototype);

const from = (value: unknown): object => {
  const source = openFlattenable(value, true);
  return inherits(source.iterator, iteratorPrototype) ? source.iterator : new Wrapper(source);
};

const concat = (...iterables: unknown[]): IteratorHelper => {
  const methods = mapList(iterables, (item) =>
    iteratorMethodOf(requireObject(item, "An iterable")),
  );
  let index = 0;
  let current: Source | null = null;
  const step = (): unknown => {
    for (;;) {
      const value = current === null ? exhausted : current.step();
      if (value !== exhausted || index === iterables.length) return value;
      current = open(iterables[index], methods[index++]);
    }
  };
  return new IteratorHelper(step, () => current?.close());
};

export const part = {
  Iterator: { from, concat, zip, zipKeyed },
  "Iterator.prototype": { ...adapters, ...consumers },
};
