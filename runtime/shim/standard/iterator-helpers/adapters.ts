// The methods of `Iterator.prototype` that give another iterator.

import { arrayPush } from "../../../engine/primordials.js";
import {
  type Source,
  closingOnError,
  exhausted,
  openFlattenable,
} from "../../support/iteration.js";
import { filterList } from "../../../engine/lists.js";
import { requireCallable } from "../../support/operations.js";
import { begin, toGroupSize, toLimit } from "./arguments.js";
import { IteratorHelper } from "./helper.js";

export const adapters = {
  map(mapper: unknown): IteratorHelper {
    const { source, checked: convert } = begin(this, () => requireCallable(mapper));
    let index = 0;
    return new IteratorHelper(() => {
      const value = source.step();
      if (value === exhausted) return exhausted;
      return closingOnError(source.close, () => convert(value, index++));
    }, source.close);
  },

  filter(predicate: unknown): IteratorHelper {
    const { source, checked: keeps } = begin(this, () => requireCallable(predicate));
    let index = 0;
    return new IteratorHelper(() => {
      for (;;) {
        const value = source.step();
        if (value === exhausted) return exhausted;
        if (closingOnError(source.close, () => keeps(value, index++))) return value;
      }
    }, source.close);
  },

  take(limit: unknown): IteratorHelper {
    const { source, checked: count } = begin(this, () => toLimit(limit));
    let taken = 0;
    return new IteratorHelper(() => {
      if (taken++ < count) return source.step();
      source.close();
      return exhausted;
    }, source.close);
  },

  drop(limit: unknown): IteratorHelper {
    const { source, checked: count } = begin(this, () => toLimit(limit));
    let dropped = 0;
    return new IteratorHelper(() => {
      for (; dropped < count; dropped++) if (!source.skip()) return exhausted;
      return source.step();
    }, source.close);
  },

  flatMap(mapper: unknown): IteratorHelper {
    const { source, checked: convert } = begin(this, () => requireCallable(mapper));
    let index = 0;
    let inner: Source | null = null;
    const step = (): unknown => {
      for (;;) {
        const item = inner === null ? exhausted : closingOnError(source.close, inner.step);
        if (item !== exhausted) return item;
        const value = source.step();
        if (value === exhausted) return exhausted;
        inner = closingOnError(source.close, () => openFlattenable(convert(value, index++)));
      }
    };
    return new IteratorHelper(step, () => {
      if (inner !== null) closingOnError(source.close, inner.close);
      source.close();
    });
  },

  /** https://tc39.es/proposal-iterator-chunking/ */
  chunks(chunkSize: unknown): IteratorHelper {
    const { source, checked: size } = begin(this, () => toGroupSize(chunkSize));
    return grouped(source, size, true, () => []);
  },

  windows(windowSize: unknown, undersized: unknown = "only-full"): IteratorHelper {
    const { source, checked: size } = begin(this, () => {
      const checked = toGroupSize(windowSize);
      if (undersized === "only-full" || undersized === "allow-partial") return checked;
      throw new TypeError(`The second argument must be "only-full" or "allow-partial"`);
    });
    const slide = (window: unknown[]) => filterList(window, (_, index) => index > 0);
    return grouped(source, size, undersized === "allow-partial", slide);
  },
};

/** Yields lists of `size` values. `carry` gives the values that the next list starts with. */
const grouped = (
  source: Source,
  size: number,
  yieldsShort: boolean,
  carry: (group: unknown[]) => unknown[],
): IteratorHelper => {
  let carried: unknown[] = [];
  let hasEnded = false;
  const step = (): unknown => {
    const group = carried;
    const carriedCount = group.length;
    while (!hasEnded && group.length < size) {
      const value = source.step();
      if (value === exhausted) hasEnded = true;
      else arrayPush(group, value);
    }
    if (hasEnded && (!yieldsShort || group.length === carriedCount)) return exhausted;
    carried = carry(group);
    return group;
  };
  return new IteratorHelper(step, () => hasEnded || source.close());
};
