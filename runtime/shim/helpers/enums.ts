// https://github.com/tc39/proposal-enum

import { append, mapList } from "../../engine/lists.js";
import { asConstant, defineData, type Properties } from "../../engine/objects.js";
import { apply, createObject, freeze } from "../../engine/primordials.js";
import { iteratorSymbol, toStringTagSymbol } from "../../engine/primordials.js";
import { arrayValues } from "./arrays.js";
import { badEnumMember } from "./messages.js";

export interface EnumMembers {
  readonly name: string;
  readonly object: Properties;
  /** In the order of declaration, which the object's keys lose if some are integers. */
  readonly keys: string[];
}

const asMember = { writable: false, enumerable: true, configurable: false };

export const beginEnum = (name: string): EnumMembers => ({
  name,
  object: createObject(null),
  keys: [],
});

export const addEnumMember = <Value>(members: EnumMembers, key: string, value: Value): Value => {
  if (typeof value !== "number" && typeof value !== "string" && typeof value !== "symbol") {
    throw badEnumMember(key);
  }
  defineData(members.object, key, value, asMember);
  append(members.keys, key);
  return value;
};

export const finishEnum = ({ name, object, keys }: EnumMembers): object => {
  const entries = (): unknown =>
    apply(
      arrayValues,
      mapList(keys, (key) => [key, object[key]]),
      [],
    );
  defineData(object, iteratorSymbol, entries, asConstant);
  defineData(object, toStringTagSymbol, name, asConstant);
  return freeze(object);
};
