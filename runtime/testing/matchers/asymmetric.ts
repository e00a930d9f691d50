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
import { isRegExp, search } from "../patterns.js";
import { isClose } from "./values.js";
import { misuse } from "./verdict.js";

const isPresent = (value: unknown): boolean => value !== null && value !== undefined;

const checked = (sample: unknown, need: string, isFit: boolean): unknown => {
  if (!isFit) throw misuse(need, sample);
  return sample;
};

export const asymmetricMatchers = {
  anything: () => new AsymmetricMatcher("anything", undefined, isPresent),

  any: (type: Callable) =>
    new AsymmetricMatcher(
      "any",
      checked(type, "expect.any takes a class", type !== undefined),
      (received) =>
        type === toObject
          ? typeof received === "object"
          : isPresent(received) && toObject(received) instanceof type,
    ),

  arrayContaining: (items: readonly unknown[]) =>
    new AsymmetricMatcher(
      "arrayContaining",
      checked(items, "arrayContaining takes an array", isArray(items)),
      (received) =>
        isArray(received) && everyIn(items, (item) => someIn(received, (one) => equals(one, item))),
    ),

  objectContaining: (part: Properties) =>
    new AsymmetricMatcher(
      "objectContaining",
      checked(part, "objectContaining takes an object", isObject(part)),
      (received) =>
        isObject(received) &&
        everyIn(objectKeys(part), (key) => key in received && equals(received[key], part[key])),
    ),

  stringContaining: (part: string) =>
    new AsymmetricMatcher(
      "stringContaining",
      checked(part, "stringContaining takes a string", typeof part === "string"),
      (received) => typeof received === "string" && stringIncludes(received, part),
    ),

  stringMatching: (pattern: string | RegExp) =>
    new AsymmetricMatcher(
      "stringMatching",
      checked(
        pattern,
        "stringMatching takes a string or a pattern",
        typeof pattern === "string" || isRegExp(pattern),
      ),
      (received) =>
        typeof received === "string" && search(new NativeRegExp(pattern), received) !== null,
    ),

  closeTo: (expected: number, digits = 2) =>
    new AsymmetricMatcher(
      "closeTo",
      checked(
        expected,
        "closeTo takes numbers",
        typeof expected === "number" && typeof digits === "number",
      ),
      (received) => typeof received === "number" && isClose(received, expected, digits),
    ),
};
