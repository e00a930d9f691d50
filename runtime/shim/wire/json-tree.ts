// Most values are trees that JSON holds exactly, and the engine writes and reads those fastest.

import {
  constructors,
  getPrototypeOf,
  isArray,
  lookupGetter,
  objectKeys,
  objectPrototype,
  setAdd,
  setSize,
} from "../../engine/primordials.js";
import { isJsonNumber } from "../copy/serialize.js";
import { kindOf } from "../support/kinds.js";
import type { Properties } from "../support/operations.js";
import { collectionTagOf } from "../support/tagged-values.js";
import { type Spend, sizeOf } from "./size.js";

const { Set } = constructors;

const depthLimit = 200;

const dataAt = (object: object, key: PropertyKey): unknown =>
  lookupGetter(object, key) === undefined ? (object as Properties)[key] : undefined;

/** Looks at data properties alone, so that no getter runs twice. */
export const isJsonTree = (root: unknown, spend: Spend): boolean => {
  const seen = new Set<object>();
  let count = 0;

  const hasJsonItems = (list: unknown[], depth: number): boolean => {
    for (let index = 0; index < list.length; index++) {
      if (!isJson(dataAt(list, index), depth)) return false;
    }
    return objectKeys(list).length === list.length;
  };

  const hasJsonMembers = (object: object, depth: number): boolean => {
    if (getPrototypeOf(object) !== objectPrototype && kindOf(object) !== "Object") return false;
    const keys = objectKeys(object);
    for (let index = 0; index < keys.length; index++) {
      spend(keys[index].length);
      if (!isJson(dataAt(object, keys[index]), depth)) return false;
    }
    return true;
  };

  const isJson = (value: unknown, depth: number): boolean => {
    spend(sizeOf(value));
    if (typeof value === "number") return isJsonNumber(value);
    if (typeof value === "string" || typeof value === "boolean" || value === null) return true;
    if (typeof value !== "object" || depth > depthLimit) return false;
    setAdd(seen, value);
    if (setSize(seen) !== ++count || "toJSON" in value || collectionTagOf(value) !== null) {
      return false;
    }
    return isArray(value) ? hasJsonItems(value, depth + 1) : hasJsonMembers(value, depth + 1);
  };

  return isJson(root, 0);
};
