// Array methods consult `constructor` and `for...of` an iterator, and a program may patch both.

import { arrays } from "../intrinsics.js";

export const each = <Item>(list: ArrayLike<Item>, visit: (item: Item, index: number) => void) => {
  for (let index = 0; index < list.length; index++) visit(list[index], index);
};

export const mapList = <Item, Result>(
  list: ArrayLike<Item>,
  convert: (item: Item, index: number) => Result,
): Result[] => {
  const results: Result[] = [];
  each(list, (item, index) => arrays.push(results, convert(item, index)));
  return results;
};

export const filterList = <Item>(
  list: ArrayLike<Item>,
  keeps: (item: Item, index: number) => boolean,
): Item[] => {
  const results: Item[] = [];
  each(list, (item, index) => keeps(item, index) && arrays.push(results, item));
  return results;
};

export const findIndex = <Item>(list: ArrayLike<Item>, matches: (item: Item) => boolean) => {
  for (let index = 0; index < list.length; index++) if (matches(list[index])) return index;
  return -1;
};

export const someOf = <Item>(list: ArrayLike<Item>, matches: (item: Item) => boolean): boolean =>
  findIndex(list, matches) >= 0;
