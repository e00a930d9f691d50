// https://tc39.es/ecma262/#sec-operations-on-iterator-objects

import { apply, arrayPush } from "../../engine/primordials.js";
import {
  type Properties,
  describe,
  getMethod,
  isObject,
  requireCallable,
  requireObject,
} from "./operations.js";

/** What `step` gives when there are no more values. */
export const exhausted: unique symbol = Symbol("exhausted");

export const closeIterator = (iterator: Properties): void => {
  const close = getMethod(iterator, "return");
  if (close !== undefined) requireObject(apply(close, iterator, []), "An iterator's result");
};

/** If `work` throws, this closes the iterator; the first error is the one that counts. */
export const closingOnError = <Result>(close: () => void, work: () => Result): Result => {
  try {
    return work();
  } catch (error) {
    try {
      close();
    } catch {
      // The standard drops it.
    }
    throw error;
  }
};

export interface Source {
  readonly iterator: Properties;
  readonly next: unknown;
  /** Whether there was another value; it is not read. */
  skip(): boolean;
  step(): unknown;
  close(): void;
}

/** https://tc39.es/ecma262/#sec-getiteratordirect */
export const sourceOf = (iterator: Properties): Source => {
  const { next } = iterator;
  const advance = () =>
    requireObject(apply(requireCallable(next), iterator, []), "An iterator's result");
  return {
    iterator,
    next,
    skip: () => !advance().done,
    step() {
      const result = advance();
      return result.done ? exhausted : result.value;
    },
    close: () => closeIterator(iterator),
  };
};

export const iteratorMethodOf = (iterable: unknown) => {
  const method =
    iterable === undefined || iterable === null ? undefined : getMethod(iterable, Symbol.iterator);
  if (method === undefined) throw new TypeError(`${describe(iterable)} is not iterable`);
  return method;
};

/** https://tc39.es/ecma262/#sec-getiterator */
export const open = (iterable: unknown, method = iteratorMethodOf(iterable)): Source =>
  sourceOf(requireObject(apply(method, iterable, []), "An iterator"));

/** https://tc39.es/ecma262/#sec-getiteratorflattenable */
export const openFlattenable = (value: unknown, allowsStrings = false): Source => {
  if (!isObject(value) && !(allowsStrings && typeof value === "string")) {
    throw new TypeError(`${describe(value)} is not an iterator or an iterable object`);
  }
  const method = getMethod(value, Symbol.iterator);
  return method === undefined ? sourceOf(requireObject(value, "An iterator")) : open(value, method);
};

/** Visits each value until `visit` returns true, and tells whether it did. */
export const consume = (
  source: Source,
  visit: (value: unknown, index: number) => unknown,
): boolean => {
  for (let index = 0; ; index++) {
    const value = source.step();
    if (value === exhausted) return false;
    if (closingOnError(source.close, () => visit(value, index)) === true) {
      source.close();
      return true;
    }
  }
};

export const listOf = (source: Source): unknown[] => {
  const values: unknown[] = [];
  consume(source, (value) => arrayPush(values, value));
  return values;
};
