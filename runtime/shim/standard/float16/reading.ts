// The methods of https://tc39.es/ecma262/#sec-properties-of-the-%typedarrayprototype%-object
// that only read a Float16Array. The engine's own refuse a proxy.

import {
  apply,
  arrayEntries,
  arrayKeys,
  arrayValues,
  hasOwn,
  max,
  min,
  sameValue,
  typedArrayAt,
  typedArrayBuffer,
  typedArrayByteLength,
  typedArrayByteOffset,
  typedArrayLength,
} from "../../../engine/primordials.js";
import {
  type Properties,
  requireCallable,
  toIntegerOrInfinity,
  toText,
} from "../../support/operations.js";
import { arrayLikeOf, checkedLength, elementOf, storageOf } from "./storage.js";

/** An index that counts from the end when it is negative, kept within the array. */
export const toPosition = (value: unknown, length: number): number => {
  const relative = toIntegerOrInfinity(value);
  return relative < 0 ? max(length + relative, 0) : min(relative, length);
};

type Visit = (value: number | undefined, index: number) => unknown;

/** Stops where `visit` returns true, and gives that index or -1. */
export const scan = (array: unknown, length: number, direction: 1 | -1, visit: Visit): number => {
  const storage = storageOf(array);
  for (let count = 0; count < length; count++) {
    const index = direction === 1 ? count : length - 1 - count;
    if (visit(elementOf(storage[index]), index) === true) return index;
  }
  return -1;
};

const search = (
  array: unknown,
  direction: 1 | -1,
  callback: unknown,
  receiver: unknown,
  wanted?: boolean,
) => {
  const length = checkedLength(storageOf(array));
  const test = requireCallable(callback);
  let value: number | undefined;
  const index = scan(array, length, direction, (element, position) => {
    value = element;
    return !!apply(test, receiver, [element, position, array]) === wanted;
  });
  return { index, value: index < 0 ? undefined : value };
};

const fold = (
  array: unknown,
  direction: 1 | -1,
  callback: unknown,
  initial: unknown[],
): unknown => {
  const length = checkedLength(storageOf(array));
  const combine = requireCallable(callback);
  let hasTotal = initial.length > 0;
  if (!hasTotal && length === 0) throw new TypeError("Reduce of empty array with no initial value");
  let total = hasTotal ? initial[0] : undefined;
  scan(array, length, direction, (value, index) => {
    total = hasTotal ? combine(total, value, index, array) : value;
    hasTotal = true;
  });
  return total;
};

const joined = (
  array: unknown,
  length: number,
  joint: string,
  show: (value: number) => unknown,
) => {
  let text = "";
  scan(array, length, 1, (value, index) => {
    text += (index === 0 ? "" : joint) + (value === undefined ? "" : toText(show(value)));
  });
  return text;
};

const iterable = (array: unknown): number[] => {
  checkedLength(storageOf(array));
  return arrayLikeOf(storageOf(array)) as number[];
};

export const readingMethods = {
  get buffer() {
    return typedArrayBuffer(storageOf(this));
  },
  get byteLength() {
    return typedArrayByteLength(storageOf(this));
  },
  get byteOffset() {
    return typedArrayByteOffset(storageOf(this));
  },
  get length() {
    return typedArrayLength(storageOf(this));
  },
  at(index: number) {
    return elementOf(typedArrayAt(storageOf(this), index));
  },
  entries() {
    return arrayEntries(iterable(this));
  },
  keys() {
    return arrayKeys(iterable(this));
  },
  values() {
    return arrayValues(iterable(this));
  },
  forEach(callback: unknown, receiver: unknown = undefined): void {
    search(this, 1, callback, receiver);
  },
  every(callback: unknown, receiver: unknown = undefined) {
    return search(this, 1, callback, receiver, false).index < 0;
  },
  some(callback: unknown, receiver: unknown = undefined) {
    return search(this, 1, callback, receiver, true).index >= 0;
  },
  find(callback: unknown, receiver: unknown = undefined) {
    return search(this, 1, callback, receiver, true).value;
  },
  findIndex(callback: unknown, receiver: unknown = undefined) {
    return search(this, 1, callback, receiver, true).index;
  },
  findLast(callback: unknown, receiver: unknown = undefined) {
    return search(this, -1, callback, receiver, true).value;
  },
  findLastIndex(callback: unknown, receiver: unknown = undefined) {
    return search(this, -1, callback, receiver, true).index;
  },
  reduce(callback: unknown, ...initial: unknown[]) {
    return fold(this, 1, callback, initial);
  },
  reduceRight(callback: unknown, ...initial: unknown[]) {
    return fold(this, -1, callback, initial);
  },
  includes(wanted: unknown, from: unknown = undefined) {
    const length = checkedLength(storageOf(this));
    const start = length === 0 ? 0 : toPosition(from, length);
    const matches: Visit = (value, index) =>
      index >= start && (value === wanted || sameValue(value, wanted));
    return scan(this, length, 1, matches) >= 0;
  },
  indexOf(wanted: unknown, from: unknown = undefined) {
    const storage = storageOf(this);
    const length = checkedLength(storage);
    const start = length === 0 ? 0 : toPosition(from, length);
    return scan(
      this,
      length,
      1,
      (value, index) => index >= start && value === wanted && hasOwn(storage, index),
    );
  },
  lastIndexOf(wanted: unknown, ...from: unknown[]) {
    const storage = storageOf(this);
    const length = checkedLength(storage);
    const relative = length === 0 || from.length === 0 ? -1 : toIntegerOrInfinity(from[0]);
    const end = relative < 0 ? length + relative + 1 : min(relative + 1, length);
    return scan(this, end, -1, (value, index) => value === wanted && hasOwn(storage, index));
  },
  join(separator: unknown) {
    const length = checkedLength(storageOf(this));
    return joined(
      this,
      length,
      separator === undefined ? "," : toText(separator),
      (value) => value,
    );
  },
  toLocaleString(...settings: unknown[]) {
    const show = (value: number): unknown =>
      apply(requireCallable((value as unknown as Properties).toLocaleString), value, settings);
    return joined(this, checkedLength(storageOf(this)), ",", show);
  },
};
