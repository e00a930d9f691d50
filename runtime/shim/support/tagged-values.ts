// A value with a tag of its author's own, as YAML has them. It has `tagName` and `value`, and as JSON
// is its value.

import { hasOwn } from "../../engine/primordials.js";
import { isObject } from "./operations.js";
import { defineHidden, isEnumerable, ownValue } from "./properties.js";

interface Tagged {
  readonly value: unknown;
}

const scalarMethods = {
  toJSON(this: Tagged): unknown {
    return this.value;
  },
  toString(this: Tagged): string {
    return String(this.value);
  },
};

/** A collection stays itself, with hidden properties; a key of its own wins over those. */
export const tagCollection = (collection: object, tagName: string): object => {
  if (!hasOwn(collection, "tagName")) defineHidden(collection, "tagName", tagName);
  if (!hasOwn(collection, "value")) defineHidden(collection, "value", collection);
  return collection;
};

export const tagScalar = (value: unknown, tagName: string): object => {
  const tagged = { tagName, value };
  defineHidden(tagged, "toJSON", scalarMethods.toJSON);
  defineHidden(tagged, "valueOf", scalarMethods.toJSON);
  defineHidden(tagged, "toString", scalarMethods.toString);
  return tagged;
};

/** By its shape, since each part has its own copy of the methods. */
export const isTaggedScalar = (value: object): value is Tagged & { tagName: string } =>
  typeof ownValue(value, "toJSON") === "function" &&
  ownValue(value, "toJSON") === ownValue(value, "valueOf") &&
  typeof ownValue(value, "tagName") === "string" &&
  !isObject(ownValue(value, "value"));

/** The tag that `tagCollection` gave. */
export const collectionTagOf = (value: object): string | null => {
  if (!("tagName" in value)) return null;
  const tagName = ownValue(value, "tagName");
  return typeof tagName === "string" && !isEnumerable(value, "tagName") ? tagName : null;
};
