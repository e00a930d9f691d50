// The look of each kind of object.

import {
  arrayPush,
  dateGetTime,
  dateToISOString,
  mapSize,
  setSize,
} from "../../engine/primordials.js";
import { kindOf, regExpParts, unbox } from "../support/kinds.js";
import { filterList, forEachIn } from "../../engine/lists.js";
import { inherits } from "../support/properties.js";
import { errorBase, errorKeys, functionBase } from "./bases.js";
import * as contents from "./contents.js";
import { type Names, isIndex, prefixOf, shownKeys } from "./names.js";
import type { Inspection, Shape } from "./options.js";
import { formatPrimitive } from "./primitives.js";

/** Listing the keys of a longer array, to find the rare one that is no index, takes too long. */
const longestSearchedList = 100_000;

const shape = (keys: PropertyKey[], details: Partial<Shape>): Shape => ({
  base: "",
  open: "{",
  close: "}",
  entries: () => [],
  keys,
  isEmpty: true,
  list: null,
  ...details,
});

const namedKeys = (list: ArrayLike<unknown>): PropertyKey[] =>
  list.length > longestSearchedList ? [] : filterList(shownKeys(list), (key) => !isIndex(key));

const listShape = (list: ArrayLike<unknown>, prefix: string, entries: () => string[]): Shape =>
  shape(namedKeys(list), {
    open: `${prefix}[`,
    close: "]",
    entries,
    isEmpty: list.length === 0,
    list,
  });

const collectionShape = (value: object, open: string, size: number, entries: () => string[]) =>
  shape(shownKeys(value), { open: `${open}{`, entries, isEmpty: size === 0 });

const withKeys = (value: object, first: PropertyKey[]): PropertyKey[] => {
  forEachIn(shownKeys(value), (key) => arrayPush(first, key));
  return first;
};

const bufferShape = (buffer: ArrayBufferLike, names: Names, inspection: Inspection): Shape =>
  shape(withKeys(buffer, ["byteLength"]), {
    open: `${prefixOf(names, "ArrayBuffer")}{`,
    entries: () => [contents.bufferEntry(buffer, inspection)],
  });

const taggedShape = (value: object, names: Names, level: number, inspection: Inspection): Shape => {
  const { className, tag } = names;
  const prefix = prefixOf(names, tag === "Module" ? tag : "Object");
  if (inherits(value, Promise.prototype)) {
    return collectionShape(value, prefix, 1, () =>
      contents.promiseEntries(value, level, inspection),
    );
  }
  if (inherits(value, WeakMap.prototype) || inherits(value, WeakSet.prototype)) {
    return collectionShape(value, prefix, 1, () => ["<items unknown>"]);
  }
  if (tag === "Map Iterator" || tag === "Set Iterator") {
    const isPaired = contents.isEntriesIterator(value);
    const name = isPaired ? `${tag === "Map Iterator" ? "Map" : "Set"} Entries` : tag;
    const entries = () => contents.iteratorEntries(value, isPaired, level, inspection);
    return collectionShape(value, `[${name}] `, 1, entries);
  }
  if (className === "SharedArrayBuffer") {
    return bufferShape(value as SharedArrayBuffer, names, inspection);
  }
  return shape(shownKeys(value), {
    open: className === "Object" && tag === "" ? "{" : `${prefix}{`,
  });
};

/** `level` is that of the object's entries. */
export const shapeOf = (value: object, names: Names, level: number, inspection: Inspection) => {
  if (typeof value === "function") {
    return shape(shownKeys(value), { base: functionBase(value, names) });
  }
  const kind = kindOf(value);
  const isOrdinary = names.className === kind && names.tag === "";
  const prefix = (size?: number) => prefixOf(names, kind, size === undefined ? "" : `(${size})`);
  switch (kind) {
    case "Array": {
      const array = value as unknown[];
      const entries = () => contents.arrayEntries(array, level, inspection);
      return listShape(array, isOrdinary ? "" : prefix(array.length), entries);
    }
    case "TypedArray": {
      const array = value as Uint8Array;
      return listShape(array, prefix(array.length), () =>
        contents.typedArrayEntries(array, inspection),
      );
    }
    case "Set": {
      const set = value as Set<unknown>;
      const entries = () => contents.setEntries(set, level, inspection);
      return collectionShape(set, prefix(setSize(set)), setSize(set), entries);
    }
    case "Map": {
      const map = value as Map<unknown, unknown>;
      const entries = () => contents.mapEntries(map, level, inspection);
      return collectionShape(map, prefix(mapSize(map)), mapSize(map), entries);
    }
    case "Error": {
      const base = errorBase(value as Error, names, inspection);
      return shape(errorKeys(value as Error, shownKeys(value), base), { base });
    }
    case "Date": {
      const time = dateGetTime(value as Date);
      const text = time === time ? dateToISOString(value as Date) : "Invalid Date";
      return shape(shownKeys(value), { base: (isOrdinary ? "" : prefix()) + text });
    }
    case "RegExp": {
      const { source, flags } = regExpParts(value as RegExp);
      return shape(shownKeys(value), { base: `${isOrdinary ? "" : prefix()}/${source}/${flags}` });
    }
    case "ArrayBuffer":
      return bufferShape(value as ArrayBuffer, names, inspection);
    case "DataView":
      return shape(withKeys(value, ["byteLength", "byteOffset", "buffer"]), {
        open: `${prefix()}{`,
      });
    case "Object":
    case "Tagged":
      return taggedShape(value, names, level, inspection);
    default: {
      const derived = isOrdinary ? "" : ` (${names.className ?? "null prototype"})`;
      const base = `[${kind}${derived}: ${formatPrimitive(unbox(value, kind), inspection)}]`;
      return shape(
        filterList(shownKeys(value), (key) => kind !== "String" || !isIndex(key)),
        { base },
      );
    }
  }
};
