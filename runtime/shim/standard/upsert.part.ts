// https://tc39.es/proposal-upsert/

import {
  mapGet,
  mapHas,
  mapSet,
  weakMapGet,
  weakMapHas,
  weakMapSet,
} from "../../engine/primordials.js";
import { requireCallable } from "../support/operations.js";

interface Table {
  has(self: never, key: never): boolean;
  get(self: never, key: never): unknown;
  set(self: never, key: never, value: unknown): unknown;
}

const upserts = (table: Table, canonicalise: (key: never) => unknown) => ({
  getOrInsert(this: never, key: never, value: unknown): unknown {
    if (table.has(this, key)) return table.get(this, key);
    table.set(this, key, value);
    return value;
  },

  getOrInsertComputed(this: never, key: never, callback: unknown): unknown {
    const isPresent = table.has(this, key);
    const compute = requireCallable(callback);
    if (isPresent) return table.get(this, key);
    const value = compute(canonicalise(key));
    table.set(this, key, value);
    return value;
  },
});

/** A key that cannot be held weakly is refused before the callback runs. */
const requireWeakKey = (key: WeakKey): WeakKey => {
  weakMapSet(new WeakMap(), key, null);
  return key;
};

export const part = {
  "Map.prototype": upserts({ has: mapHas, get: mapGet, set: mapSet }, (key) =>
    key === 0 ? 0 : key,
  ),
  "WeakMap.prototype": upserts(
    { has: weakMapHas, get: weakMapGet, set: weakMapSet },
    requireWeakKey,
  ),
};
