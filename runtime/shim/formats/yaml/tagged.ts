// A YAML value with a tag of its author's own. It has `tagName` and `value`, and as JSON is its value.

import { hasOwn } from "../../../engine/primordials.js";
import { defineHidden, isEnumerable, ownValue } from "../../support/properties.js";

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

export const isTaggedScalar = (value: object): value is Tagged & { tagName: string } =>
  ownValue(value, "toJSON") === scalarMethods.toJSON;

/** The tag that `tagCollection` gave. */
export const collectionTagOf = (value: object): string | null => {
  const tagName = ownValue(value, "tagName");
  return typeof tagName === "string" && !isEnumerable(value, "tagName") ? tagName : null;
};
