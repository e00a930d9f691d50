// https://vitest.dev/api/expect.html#expect-anything

import { everyIn, someIn } from "../../engine/lists.js";
import { isObject, type Callable, type Properties } from "../../engine/objects.js";
import {
  isArray,
  NativeRegExp,
  objectKeys,
  stringIncludes,
  toObject,
} from "../../engine/primordials.js";
import { AsymmetricMatcher } from "../asymmetric-matcher.js";
import { equals } from "../equality.js";
import { search } from "../patterns.js";
import { isClose } from "./values.js";

const isPresent = (value: unknown): boolean => value !== null && value !== undefined;

export const asymmetricMatchers = {
  anything: () => new AsymmetricMatcher("anything", undefined, isPresent),

  any: (type: Callable) =>
    new AsymmetricMatcher("any", type, (received) =>
      type === toObject
        ? typeof received === "object"
        : isPresent(received) && toObject(received) instanceof type,
    ),

  arrayContaining: (items: readonly unknown[]) =>
    new AsymmetricMatcher(
      "arrayContaining",
      items,
      (received) =>
        isArray(received) && everyIn(items, (item) => someIn(received, (one) => equals(one, item))),
    ),

  objectContaining: (part: Properties) =>
    new AsymmetricMatcher(
      "objectContaining",
      part,
      (received) =>
        isObject(received) &&
        everyIn(objectKeys(part), (key) => key in received && equals(received[key], part[key])),
    ),

  stringContaining: (part: string) =>
    new AsymmetricMatcher(
      "stringContaining",
      part,
      (received) => typeof received === "string" && stringIncludes(received, part),
    ),

  stringMatching: (pattern: string | RegExp) =>
    new AsymmetricMatcher(
      "stringMatching",
      pattern,
      (received) =>
        typeof received === "string" && search(new NativeRegExp(pattern), received) !== null,
    ),

  closeTo: (expected: number, digits = 2) =>
    new AsymmetricMatcher(
      "closeTo",
      expected,
      (received) => typeof received === "number" && isClose(received, expected, digits),
    ),
};
