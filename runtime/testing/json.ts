import { mapList } from "../engine/lists.js";
import { isObject } from "../engine/objects.js";
import { isArray, jsonStringify, objectKeys } from "../engine/primordials.js";
import { join } from "./lists.js";

/** `JSON.stringify` for plain data, deaf to a `toJSON` that a program put on a prototype. */
export const plainJson = (data: unknown): string => {
  if (isArray(data)) return `[${join(mapList(data, plainJson), ",")}]`;
  if (!isObject(data)) return jsonStringify(data ?? null);
  const members = mapList(
    objectKeys(data),
    (key) => `${jsonStringify(key)}:${plainJson(data[key])}`,
  );
  return `{${join(members, ",")}}`;
};
