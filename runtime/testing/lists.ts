// More array operations that work whatever a test has done to `Array.prototype`.

import { append, forEachIn, mapList } from "../engine/lists.js";

export const indexWhere = <Item>(
  list: readonly Item[],
  test: (item: Item, index: number) => boolean,
): number => {
  for (let index = 0; index < list.length; index++) if (test(list[index], index)) return index;
  return -1;
};

export const everyIn = <Item>(
  list: readonly Item[],
  test: (item: Item, index: number) => boolean,
): boolean => indexWhere(list, (item, index) => !test(item, index)) < 0;

export const concatenate = <Item>(first: readonly Item[], second: readonly Item[]): Item[] => {
  const both = mapList(first, (item) => item);
  forEachIn(second, (item) => append(both, item));
  return both;
};

export const join = (texts: readonly string[], separator: string): string => {
  let joined = "";
  forEachIn(texts, (text, index) => (joined += index === 0 ? text : separator + text));
  return joined;
};
