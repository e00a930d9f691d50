// A service's parameters and its result cross the edge of a realm as primitives.

import { mapList } from "../engine/lists.js";
import {
  isArray,
  jsonParse,
  jsonStringify,
  objectKeys,
  setPrototypeOf,
  stringSlice,
} from "../engine/primordials.js";

/** A text starts with a quote and is not escaped, since it may be megabytes long. */
export type Packed = string | number | boolean | undefined;

const joined = (texts: readonly string[]): string => {
  let text = "";
  for (let index = 0; index < texts.length; index++) {
    if (texts[index] !== "") text += text === "" ? texts[index] : `,${texts[index]}`;
  }
  return text;
};

/** `JSON.stringify` for plain data, deaf to a `toJSON` that a program put on a prototype. */
export const plainJson = (data: unknown): string => {
  if (isArray(data)) return `[${joined(mapList(data, plainJson))}]`;
  if (typeof data !== "object" || data === null) return jsonStringify(data ?? null);
  const member = (key: string): string => {
    const value = (data as Record<string, unknown>)[key];
    return value === undefined ? "" : `${jsonStringify(key)}:${plainJson(value)}`;
  };
  return `{${joined(mapList(objectKeys(data), member))}}`;
};

export const pack = (data: unknown): Packed => {
  if (typeof data === "string") return `"${data}`;
  return typeof data === "object" ? plainJson(data) : (data as Packed);
};

/** An object has no prototype, where a program could put a `then` or a key that it lacks. */
export const unpack = (packed: Packed): unknown => {
  if (typeof packed !== "string") return packed;
  if (packed[0] === '"') return stringSlice(packed, 1);
  return packed[0] === "{" ? setPrototypeOf(jsonParse(packed), null) : jsonParse(packed);
};
