// The methods of `Iterator.prototype` that use their iterator up.

import { sameValue } from "../../../engine/primordials.js";
import { consume, exhausted, listOf, sourceOf } from "../../support/iteration.js";
import { requireCallable, requireObject, toText } from "../../support/operations.js";
import { begin, toSkipCount } from "./arguments.js";

export const consumers = {
  reduce(reducer: unknown, ...initial: unknown[]): unknown {
    const { source, checked: combine } = begin(this, () => requireCallable(reducer));
    const offset = initial.length === 0 ? 1 : 0;
    let total = initial.length === 0 ? source.step() : initial[0];
    if (total === exhausted) throw new TypeError("Reduce of a done iterator with no initial value");
    consume(source, (value, index) => {
      total = combine(total, value, index + offset);
    });
    return total;
  },

  toArray(): unknown[] {
    return listOf(sourceOf(requireObject(this, "An iterator")));
  },

  forEach(visitor: unknown): void {
    const { source, checked: visit } = begin(this, () => requireCallable(visitor));
    consume(source, (value, index) => void visit(value, index));
  },

  some(predicate: unknown): boolean {
    const { source, checked: holds } = begin(this, () => requireCallable(predicate));
    return consume(source, (value, index) => !!holds(value, index));
  },

  every(predicate: unknown): boolean {
    const { source, checked: holds } = begin(this, () => requireCallable(predicate));
    return !consume(source, (value, index) => !holds(value, index));
  },

  find(predicate: unknown): unknown {
    const { source, checked: holds } = begin(this, () => requireCallable(predicate));
    let latest: unknown;
    return consume(source, (value, index) => !!holds((latest = value), index)) ? latest : undefined;
  },

  /** https://tc39.es/proposal-iterator-includes/ */
  includes(wanted: unknown, skipCount: unknown): boolean {
    const { source, checked: start } = begin(this, () => toSkipCount(skipCount));
    return consume(
      source,
      (value, index) => index >= start && (value === wanted || sameValue(value, wanted)),
    );
  },

  /** https://tc39.es/proposal-iterator-join/ */
  join(separator: unknown = ","): string {
    const { source, checked: joint } = begin(this, () => toText(separator));
    let text = "";
    consume(source, (value, index) => {
      text += (index === 0 ? "" : joint) + toText(value ?? "");
    });
    return text;
  },
};
