// A completion value as JSON, whatever it is.

import { append } from "../engine/lists.js";
import {
  apply,
  errorPrototype,
  isPrototypeOf,
  jsonStringify,
  NativeSet,
  setAdd,
  setHas,
  toText,
} from "../engine/primordials.js";

const { prototype: mapPrototype } = Map;
const { prototype: setPrototype } = Set;
const { forEach: forEachInMap } = mapPrototype;
const { forEach: forEachInSet, delete: deleteFromSet } = setPrototype;

/** What `JSON.stringify` would show as `{}`. */
const contentsOf = (value: object): object => {
  const items: unknown[] = [];
  if (isPrototypeOf(mapPrototype, value)) {
    apply(forEachInMap, value, [(item: unknown, key: unknown) => append(items, [key, item])]);
  } else if (isPrototypeOf(setPrototype, value)) {
    apply(forEachInSet, value, [(item: unknown) => append(items, item)]);
  } else if (isPrototypeOf(errorPrototype, value)) {
    return { ...value, name: (value as Error).name, message: (value as Error).message };
  } else return value;
  return items;
};

/**
 * As `JSON.stringify`, but a BigInt or a symbol is a string, a map or a set an array, and a
 * cycle "[Circular]". What has no JSON, or throws when it is read, is `null`.
 */
export const toJson = (root: unknown): string => {
  const path: { readonly value: object; readonly contents: object }[] = [];
  const ancestors = new NativeSet<object>();

  function replacer(this: object, _key: string, value: unknown): unknown {
    if (typeof value === "bigint" || typeof value === "symbol") return toText(value);
    if (typeof value !== "object" || value === null) return value;
    while (path.length > 0 && path[path.length - 1].contents !== this) {
      apply(deleteFromSet, ancestors, [path[path.length - 1].value]);
      path.length--;
    }
    if (setHas(ancestors, value)) return "[Circular]";
    const contents = contentsOf(value);
    setAdd(ancestors, value);
    append(path, { value, contents });
    return contents;
  }

  try {
    return jsonStringify(root, replacer) ?? "null";
  } catch {
    return "null";
  }
};
