// https://vitest.dev/api/expect.html

import { append, forEachIn, mapList, someIn } from "../../engine/lists.js";
import { defineData, isObject } from "../../engine/objects.js";
import {
  abs,
  arrayFrom,
  isArray,
  iteratorSymbol,
  objectKeys,
  objectToString,
  sameValue,
  stringIncludes,
  toObject,
  toText,
} from "../../engine/primordials.js";
import { equals } from "../equality.js";
import { isRegExp, search } from "../patterns.js";
import { isCallable } from "../objects.js";
import { misuse, phrase, verdict, type Matcher } from "./verdict.js";

export const isClose = (received: number, expected: number, digits: number): boolean =>
  received === expected || abs(received - expected) < 10 ** -digits / 2;

const numeric = (value: unknown): number | bigint => {
  if (typeof value === "number" || typeof value === "bigint") return value;
  throw misuse("This matcher compares numbers", value);
};

const itemsOf = (collection: unknown): unknown[] => {
  if (isArray(collection)) return collection;
  if (!(iteratorSymbol in toObject(collection))) {
    throw misuse("This matcher looks in an array or another iterable", collection);
  }
  return arrayFrom(collection as Iterable<unknown>);
};

/** The keys of a path such as `rows[0].name`. */
const keysOfPath = (path: string): string[] => {
  const keys = [""];
  for (let index = 0; index < path.length; index++) {
    const character = path[index];
    if (character === "." || (character === "[" && index > 0)) append(keys, "");
    else if (character !== "[" && character !== "]") keys[keys.length - 1] += character;
  }
  return keys;
};

const findProperty = (root: unknown, path: unknown): { value: unknown } | null => {
  if (!isObject(root)) return null;
  if (!isArray(path) && (path as PropertyKey) in root) return { value: root[path as PropertyKey] };
  const keys: PropertyKey[] = isArray(path) ? path : keysOfPath(toText(path));
  let value: unknown = root;
  for (let index = 0; index < keys.length; index++) {
    if (value === null || value === undefined || !(keys[index] in toObject(value))) return null;
    value = toObject(value)[keys[index]];
  }
  return { value };
};

/** Leaves out of `received` what `expected` does not ask about, to keep it out of the diff. */
const relevantPart = (received: unknown, expected: unknown, depth = 0): unknown => {
  if (depth > 20 || !isObject(received) || !isObject(expected)) return received;
  const partOf = (key: PropertyKey): unknown =>
    relevantPart(received[key], expected[key], depth + 1);
  if (isArray(received)) return mapList(received, (_, index) => partOf(index));
  if (objectToString(expected) !== "[object Object]") return received;
  const part = {};
  forEachIn(objectKeys(expected), (key) => key in received && defineData(part, key, partOf(key)));
  return part;
};

export const valueMatchers: Record<string, Matcher> = {
  toBe: (received, expected: unknown) =>
    verdict(sameValue(received, expected), phrase`be ${expected}`, { received, expected }),
  toEqual: (received, expected: unknown) =>
    verdict(equals(received, expected), phrase`equal ${expected}`, { received, expected }),
  toStrictEqual: (received, expected: unknown) =>
    verdict(equals(received, expected, "strict"), phrase`strictly equal ${expected}`, {
      received,
      expected,
    }),
  toMatchObject(received, expected: unknown) {
    if (!isObject(expected)) throw misuse("toMatchObject takes an object", expected);
    const holds = equals(received, expected, "subset");
    const compared = holds ? null : { received: relevantPart(received, expected), expected };
    return verdict(holds, phrase`match the object ${expected}`, compared);
  },

  toBeNull: (received) => verdict(received === null, phrase`be null`),
  toBeNaN: (received) => verdict(sameValue(received, NaN), phrase`be NaN`),
  toBeUndefined: (received) => verdict(received === undefined, phrase`be undefined`),
  toBeDefined: (received) => verdict(received !== undefined, phrase`be defined`),
  toBeTruthy: (received) => verdict(!!received, phrase`be truthy`),
  toBeFalsy: (received) => verdict(!received, phrase`be falsy`),
  toBeTypeOf: (received, type: string) =>
    verdict(typeof received === type, phrase`be of type ${type}`),
  toBeInstanceOf(received, type: unknown) {
    if (!isCallable(type)) throw misuse("toBeInstanceOf takes a class", type);
    return verdict(received instanceof type, phrase`be an instance of ${type}`);
  },
  toSatisfy: (received, test: (value: unknown) => unknown) =>
    verdict(!!test(received), phrase`satisfy ${test}`),

  toBeGreaterThan: (received, bound: unknown) =>
    verdict(numeric(received) > numeric(bound), phrase`be greater than ${bound}`),
  toBeGreaterThanOrEqual: (received, bound: unknown) =>
    verdict(numeric(received) >= numeric(bound), phrase`be at least ${bound}`),
  toBeLessThan: (received, bound: unknown) =>
    verdict(numeric(received) < numeric(bound), phrase`be less than ${bound}`),
  toBeLessThanOrEqual: (received, bound: unknown) =>
    verdict(numeric(received) <= numeric(bound), phrase`be at most ${bound}`),
  toBeCloseTo: (received, expected: number, digits: number = 2) =>
    verdict(
      isClose(numeric(received) as number, numeric(expected) as number, digits),
      phrase`be close to ${expected}, to ${digits} decimal places`,
    ),

  toContain: (received, item: unknown) =>
    verdict(
      typeof received === "string"
        ? stringIncludes(received, toText(item))
        : someIn(itemsOf(received), (one) => one === item || sameValue(one, item)),
      phrase`contain ${item}`,
    ),
  toContainEqual: (received, item: unknown) =>
    verdict(
      someIn(itemsOf(received), (one) => equals(one, item)),
      phrase`contain an item equal to ${item}`,
    ),
  toMatch(received, pattern: unknown) {
    if (typeof received !== "string") throw misuse("toMatch looks in a string", received);
    const holds = isRegExp(pattern)
      ? search(pattern, received) !== null
      : stringIncludes(received, toText(pattern));
    return verdict(holds, phrase`match ${pattern}`);
  },
  toHaveLength(received, expected: number) {
    const { length = toObject(received).size } = toObject(received);
    if (typeof length !== "number") throw misuse("toHaveLength needs a length", received);
    return verdict(length === expected, phrase`have length ${expected} (it has ${length})`);
  },
  toHaveProperty(received, path: unknown, ...values: unknown[]) {
    const found = findProperty(received, path);
    if (found === null || values.length === 0) {
      return verdict(found !== null, phrase`have the property ${path}`);
    }
    const expected = values[0];
    return verdict(
      equals(found.value, expected),
      phrase`have the property ${path} equal to ${expected}`,
      { received: found.value, expected },
    );
  },
};
