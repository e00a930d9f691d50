// Array operations that no patch of `Array.prototype` can see or change.

import { defineProperty, mapForEach, setForEach } from "./primordials.js";

const defineItem = (list: object, index: number, value: unknown): void => {
  const descriptor = {
    __proto__: null,
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  };
  defineProperty(list, index, descriptor);
};

export const append = <Item>(list: Item[], item: Item): void => {
  const index = list.length;
  // Only a prototype can have this index, and an assignment would run its setter.
  if (index in list) defineItem(list, index, item);
  else list[index] = item;
};

export const mapList = <Item, Result>(
  list: ArrayLike<Item>,
  transform: (item: Item, index: number) => Result,
): Result[] => {
  const results: Result[] = [];
  for (let index = 0; index < list.length; index++) append(results, transform(list[index], index));
  return results;
};

export const filterList = <Item>(
  list: ArrayLike<Item>,
  keep: (item: Item, index: number) => boolean,
): Item[] => {
  const kept: Item[] = [];
  for (let index = 0; index < list.length; index++) {
    if (keep(list[index], index)) append(kept, list[index]);
  }
  return kept;
};

export const forEachIn = <Item>(
  list: ArrayLike<Item>,
  visit: (item: Item, index: number) => void,
): void => {
  for (let index = 0; index < list.length; index++) visit(list[index], index);
};

export const someIn = <Item>(list: ArrayLike<Item>, test: (item: Item) => boolean): boolean => {
  for (let index = 0; index < list.length; index++) if (test(list[index])) return true;
  return false;
};

/** A list without holes, so that no read or write within it consults a prototype. */
export const filledList = <Item>(length: number, item: Item): Item[] => {
  const list: Item[] = [];
  while (list.length < length) append(list, item);
  return list;
};

export const findIndex = <Item>(
  list: ArrayLike<Item>,
  test: (item: Item, index: number) => boolean,
): number => {
  for (let index = 0; index < list.length; index++) if (test(list[index], index)) return index;
  return -1;
};

export const everyIn = <Item>(
  list: ArrayLike<Item>,
  test: (item: Item, index: number) => boolean,
): boolean => findIndex(list, (item, index) => !test(item, index)) < 0;

export const concatenate = <Item>(first: ArrayLike<Item>, second: ArrayLike<Item>): Item[] => {
  const both = mapList(first, (item) => item);
  forEachIn(second, (item) => append(both, item));
  return both;
};

export const entriesOfMap = (map: object): [unknown, unknown][] => {
  const entries: [unknown, unknown][] = [];
  mapForEach(map as Map<unknown, unknown>, (value, key) => append(entries, [key, value]));
  return entries;
};

export const itemsOfSet = (set: object): unknown[] => {
  const items: unknown[] = [];
  setForEach(set as Set<unknown>, (item) => append(items, item));
  return items;
};

export const prepend = <Item>(list: Item[], item: Item): void => {
  append(list, item);
  for (let index = list.length - 1; index > 0; index--) list[index] = list[index - 1];
  list[0] = item;
};
