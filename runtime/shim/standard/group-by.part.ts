// https://tc39.es/ecma262/#sec-groupby

import {
  arrayPush,
  createObject,
  mapForEach,
  mapGet,
  mapSet,
  ownKeys,
} from "../../engine/primordials.js";
import { consume, open } from "../support/iteration.js";
import { isObject, requireCallable } from "../support/operations.js";

const group = (items: unknown, callback: unknown, toKey: (key: unknown) => unknown) => {
  const keyOf = requireCallable(callback);
  const groups = new Map<unknown, unknown[]>();
  consume(open(items), (item, index) => {
    const key = toKey(keyOf(item, index));
    const members = mapGet(groups, key);
    if (members === undefined) mapSet(groups, key, [item]);
    else arrayPush(members, item);
  });
  return groups;
};

const toPropertyKey = (key: unknown): PropertyKey => {
  if (isObject(key)) return ownKeys({ [key as never]: null })[0];
  return typeof key === "symbol" ? key : `${key}`;
};

export const part = {
  Map: { groupBy: (items: unknown, callback: unknown) => group(items, callback, (key) => key) },
  Object: {
    groupBy(items: unknown, callback: unknown): object {
      const result = createObject(null);
      mapForEach(group(items, callback, toPropertyKey), (members, key) => {
        result[key as PropertyKey] = members;
      });
      return result;
    },
  },
};
