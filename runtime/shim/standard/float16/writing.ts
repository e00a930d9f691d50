// The methods that change a Float16Array, or make another array from it.

import {
  apply,
  arrayPush,
  arraySort,
  construct,
  hasOwn,
  max,
  min,
  typedArrayBuffer,
  typedArrayLength,
  typedArrayName,
} from "../../../engine/primordials.js";
import { forEachIn, mapList } from "../../../engine/lists.js";
import {
  type Properties,
  isConstructor,
  requireCallable,
  requireObject,
  toIntegerOrInfinity,
  toLength,
  toNumber,
} from "../../support/operations.js";
import { fromBits, toBits } from "./bits.js";
import { scan, toPosition } from "./reading.js";
import {
  type Elements,
  checkedLength,
  isFloat16Array,
  layoutOf,
  nativeOf,
  storageOf,
} from "./storage.js";

export type Float16Constructor = new (...values: unknown[]) => Elements;

/** https://tc39.es/ecma262/#typedarray-create */
export const createTypedArray = (constructor: unknown, values: unknown[]): Elements => {
  const array = construct(constructor as Float16Constructor, values);
  const length = checkedLength(nativeOf(array));
  if (values.length === 1 && length < (values[0] as number)) {
    throw new TypeError("The constructor made an array that is too short");
  }
  return array;
};

const elementsOf = (array: unknown): number[] => {
  const native = nativeOf(array);
  return mapList({ length: checkedLength(native) }, (_, index) => (array as Elements)[index]);
};

/** NaN sorts last, and -0 before 0. */
const ascending = (left: number, right: number): number => {
  if (left !== left || right !== right) return +(left !== left) - +(right !== right);
  return left === right ? (left === 0 ? 1 / left - 1 / right : 0) : left - right;
};

const sortedElements = (array: unknown, comparator: unknown): number[] => {
  const compare = comparator === undefined ? ascending : requireCallable(comparator);
  storageOf(array);
  return arraySort(elementsOf(array), compare as typeof ascending);
};

const reversedElements = (array: unknown): number[] => {
  const storage = storageOf(array);
  const length = checkedLength(storage);
  return mapList({ length }, (_, index) => fromBits(storage[length - 1 - index]));
};

export const filled = (array: Elements, values: ArrayLike<unknown>): Elements => {
  forEachIn(values, (value, index) => (array[index] = value as number));
  return array;
};

const toEnd = (end: unknown, length: number): number =>
  end === undefined ? length : toPosition(end, length);

export const writingMethods = (Float16Array: Float16Constructor): ThisType<Elements> => {
  /** https://tc39.es/ecma262/#typedarray-species-create */
  const createLike = (array: unknown, values: unknown[]): Elements => {
    const { constructor } = array as Properties;
    const species: unknown =
      constructor === undefined
        ? null
        : requireObject(constructor, "The constructor")[Symbol.species];
    if (!isConstructor(species ?? Float16Array))
      throw new TypeError("The species is no constructor");
    return createTypedArray(species ?? Float16Array, values);
  };
  const create = (values: unknown[]): Elements => filled(new Float16Array(values.length), values);

  return {
    copyWithin(target: unknown, start: unknown, end: unknown = undefined) {
      const storage = storageOf(this);
      const length = checkedLength(storage);
      const to = toPosition(target, length);
      const from = toPosition(start, length);
      const wanted = min(toEnd(end, length) - from, length - to);
      const count = wanted > 0 ? min(wanted, checkedLength(storage) - max(from, to)) : 0;
      const copied = mapList({ length: count }, (_, index) => storage[from + index]);
      forEachIn(copied, (bits, index) => (storage[to + index] = bits));
      return this;
    },
    fill(value: unknown, start: unknown = undefined, end: unknown = undefined) {
      const storage = storageOf(this);
      const length = checkedLength(storage);
      const bits = toBits(toNumber(value));
      const from = toPosition(start, length);
      const to = min(toEnd(end, length), checkedLength(storage));
      for (let index = from; index < to; index++) storage[index] = bits;
      return this;
    },
    set(source: unknown, offset: unknown = undefined): void {
      const storage = storageOf(this);
      const start = toIntegerOrInfinity(offset);
      if (start < 0) throw new RangeError("offset is out of bounds");
      const room = checkedLength(storage) - start;
      const isTyped = isFloat16Array(source) || typedArrayName(source) !== undefined;
      const list = isTyped ? elementsOf(source) : (source as ArrayLike<number>);
      const length = toLength(list.length);
      if (length > room) throw new RangeError("offset is out of bounds");
      for (let index = 0; index < length; index++) this[start + index] = list[index];
    },
    reverse() {
      return filled(this, reversedElements(this));
    },
    toReversed() {
      return create(reversedElements(this));
    },
    sort(comparator: unknown) {
      return filled(this, sortedElements(this, comparator));
    },
    toSorted(comparator: unknown) {
      return create(sortedElements(this, comparator));
    },
    with(index: unknown, value: unknown) {
      const length = checkedLength(storageOf(this));
      const relative = toIntegerOrInfinity(index);
      const position = relative < 0 ? length + relative : relative;
      const number = toNumber(value);
      if (!hasOwn(storageOf(this), position)) throw new RangeError("Invalid typed array index");
      return create(mapList({ length }, (_, at) => (at === position ? number : this[at])));
    },
    map(callback: unknown, receiver: unknown = undefined) {
      const length = checkedLength(storageOf(this));
      const convert = requireCallable(callback);
      const result = createLike(this, [length]);
      scan(this, length, 1, (value, index) => {
        result[index] = apply(convert, receiver, [value, index, this]) as number;
      });
      return result;
    },
    filter(callback: unknown, receiver: unknown = undefined) {
      const length = checkedLength(storageOf(this));
      const keeps = requireCallable(callback);
      const kept: unknown[] = [];
      scan(this, length, 1, (value, index) => {
        if (apply(keeps, receiver, [value, index, this])) arrayPush(kept, value);
      });
      return filled(createLike(this, [kept.length]), kept);
    },
    slice(start: unknown, end: unknown) {
      const storage = storageOf(this);
      const length = checkedLength(storage);
      const from = toPosition(start, length);
      const wanted = max(toEnd(end, length) - from, 0);
      const result = createLike(this, [wanted]);
      const count = wanted > 0 ? min(wanted, checkedLength(storage) - from) : 0;
      for (let index = 0; index < count; index++) result[index] = this[from + index];
      return result;
    },
    subarray(start: unknown, end: unknown) {
      const storage = storageOf(this);
      const length = typedArrayLength(storage);
      const { offset, tracksLength } = layoutOf(storage);
      const from = toPosition(start, length);
      const values: unknown[] = [typedArrayBuffer(storage), offset + 2 * from];
      if (!tracksLength || end !== undefined) arrayPush(values, max(toEnd(end, length) - from, 0));
      return createLike(this, values);
    },
  };
};
