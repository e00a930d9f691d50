// https://tc39.es/ecma262/#sec-operations-on-iterator-objects

import {
  describeValue,
  iteratorNotAnObject,
  iteratorResultNotAnObject,
  notAFunction,
  notIterable,
} from "./errors.js";
import { append } from "./lists.js";
import { isObject, type Callable, type Properties } from "./objects.js";
import { apply, iteratorSymbol } from "./primordials.js";

/** What `step` gives when there are no more values. */
export const exhausted: unique symbol = Symbol("exhausted");

/** https://tc39.es/ecma262/#sec-getmethod */
export const getMethod = (value: unknown, key: PropertyKey): Callable | undefined => {
  const method = (value as Properties)[key];
  if (method === undefined || method === null) return undefined;
  if (typeof method !== "function") throw notAFunction(describeValue(method));
  return method as Callable;
};

export const checkIteratorResult = (result: unknown): Properties => {
  if (!isObject(result)) throw iteratorResultNotAnObject(result);
  return result;
};

/** https://tc39.es/ecma262/#sec-iterator-records */
export class IteratorRecord {
  readonly iterator: Properties;
  readonly nextMethod: unknown;
  /** Set once the iterator has ended or failed, after which it must not be closed. */
  done = false;

  constructor(iterator: Properties) {
    this.iterator = iterator;
    this.nextMethod = iterator.next;
  }

  /** Calls `next` and gives its unchecked result. */
  next(values: readonly unknown[] = noValues): unknown {
    const { nextMethod } = this;
    if (typeof nextMethod !== "function") throw notAFunction(describeValue(nextMethod));
    return apply(nextMethod, this.iterator, values);
  }

  /** The next value, or `exhausted`. */
  step(): unknown {
    if (this.done) return exhausted;
    this.done = true;
    const result = checkIteratorResult(this.next());
    if (result.done) return exhausted;
    const { value } = result;
    this.done = false;
    return value;
  }

  /** Steps without reading the value, for a hole in a pattern. */
  skip(): void {
    if (this.done) return;
    this.done = true;
    this.done = !!checkIteratorResult(this.next()).done;
  }

  /** Appends all the values that are left. */
  drainInto(list: unknown[]): unknown[] {
    for (let value = this.step(); value !== exhausted; value = this.step()) append(list, value);
    return list;
  }

  /** https://tc39.es/ecma262/#sec-iteratorclose. Does nothing once `done`. */
  close(): void {
    if (this.done) return;
    this.done = true;
    const method = getMethod(this.iterator, "return");
    if (method !== undefined) checkIteratorResult(apply(method, this.iterator, noValues));
  }

  /** Closes on the way out with an error, which wins over any that closing raises. */
  closeAfterError(): void {
    try {
      this.close();
    } catch {
      // The caller throws the first error.
    }
  }
}

const noValues: readonly unknown[] = [];

/** https://tc39.es/ecma262/#sec-getiterator. `text` is null to name the value itself. */
export const getIterator = (iterable: unknown, text: string | null): IteratorRecord => {
  const isNullish = iterable === undefined || iterable === null;
  const method = isNullish ? undefined : (iterable as Properties)[iteratorSymbol];
  if (typeof method !== "function") throw notIterable(text ?? describeValue(iterable));
  const iterator: unknown = apply(method, iterable, noValues);
  if (!isObject(iterator)) throw iteratorNotAnObject("iterator");
  return new IteratorRecord(iterator);
};
