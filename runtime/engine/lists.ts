// Array operations that no patch of `Array.prototype` can see or change.

import { defineData } from "./objects.js";

export const append = <Item>(list: Item[], item: Item): void => {
  const index = list.length;
  // Only a prototype can have this index, and an assignment would run its setter.
  if (index in list) defineData(list, index, item);
  else list[index] = item;
};

export const mapList = <Item, Result>(
  list: readonly Item[],
  transform: (item: Item, index: number) => Result,
): Result[] => {
  const results: Result[] = [];
  for (let index = 0; index < list.length; index++) append(results, transform(list[index], index));
  return results;
};

export const filterList = <Item>(list: readonly Item[], keep: (item: Item) => boolean): Item[] => {
  const kept: Item[] = [];
  for (let index = 0; index < list.length; index++) {
    if (keep(list[index])) append(kept, list[index]);
  }
  return kept;
};

export const forEachIn = <Item>(
  list: readonly Item[],
  visit: (item: Item, index: number) => void,
): void => {
  for (let index = 0; index < list.length; index++) visit(list[index], index);
};

export const someIn = <Item>(list: readonly Item[], test: (item: Item) => boolean): boolean => {
  for (let index = 0; index < list.length; index++) if (test(list[index])) return true;
  return false;
};

/** A list without holes, so that no read or write within it consults a prototype. */
export const filledList = <Item>(length: number, item: Item): Item[] => {
  const list: Item[] = [];
  while (list.length < length) append(list, item);
  return list;
};
