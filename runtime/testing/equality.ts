// Deep equality as Vitest defines it: https://vitest.dev/api/expect.html#toequal
//
// The libraries for this call built-ins that a test may have replaced, and then
// find unequal values equal. They also see no difference between two Temporal values.

import { entriesOfMap, everyIn, filterList, itemsOfSet } from "../engine/lists.js";
import { isObject, type Properties } from "../engine/objects.js";
import {
  arrayFrom,
  errorPrototype,
  getPrototypeOf,
  hasOwn,
  isArray,
  isPrototypeOf,
  isView,
  iteratorSymbol,
  NativeUint8Array,
  objectToString,
  ownKeys,
  propertyIsEnumerable,
  sameValue,
  stringSlice,
  toText,
} from "../engine/primordials.js";
import { AsymmetricMatcher } from "./asymmetric-matcher.js";
import { isCallable } from "./objects.js";
import { sameInAnyOrder } from "./pairing.js";

/**
 * `loose` overlooks prototypes, holes and undefined properties, and `strict` does not.
 * `subset` also overlooks properties that only the received value has.
 */
type Strictness = "loose" | "strict" | "subset";
type Compare = (received: unknown, expected: unknown) => boolean;

/** The pairs whose comparison is under way. Meeting one again is a cycle. */
interface Ancestors {
  readonly received: object;
  readonly expected: object;
  readonly outer: Ancestors | null;
}

export const equals = (
  received: unknown,
  expected: unknown,
  strictness: Strictness = "loose",
  ancestors: Ancestors | null = null,
): boolean => {
  if (
    AsymmetricMatcher.is(expected) &&
    AsymmetricMatcher.is(received) &&
    received.matcher === expected.matcher
  )
    return equals(received.sample, expected.sample);
  if (AsymmetricMatcher.is(expected)) return expected.asymmetricMatch(received);
  if (AsymmetricMatcher.is(received)) return received.asymmetricMatch(expected);
  if (sameValue(received, expected)) return true;
  if (!isObject(received) || !isObject(expected) || isCallable(expected)) return false;
  for (let pair = ancestors; pair !== null; pair = pair.outer) {
    if (pair.received === received && pair.expected === expected) return true;
  }

  const path = { received, expected, outer: ancestors };
  const compare: Compare = (left, right) => equals(left, right, strictness, path);
  const tag = objectToString(expected);
  if (strictness === "subset" && tag === "[object Object]") {
    return everyIn(
      keysOf(expected),
      (key) => key in received && compare(received[key], expected[key]),
    );
  }
  if (objectToString(received) !== tag) return false;
  if (strictness === "strict" && getPrototypeOf(received) !== getPrototypeOf(expected))
    return false;
  return (
    sameContents(received, expected, tag, compare) &&
    sameProperties(received, expected, strictness === "strict", compare)
  );
};

const keysOf = (object: object): PropertyKey[] =>
  filterList(ownKeys(object), (key) => propertyIsEnumerable(object, key));

const sameProperties = (
  received: Properties,
  expected: Properties,
  strict: boolean,
  compare: Compare,
): boolean => {
  const inherited = (object: Properties, key: PropertyKey): boolean => !hasOwn(object, key);
  return (
    everyIn(keysOf(expected), (key) =>
      inherited(received, key)
        ? !strict && compare(undefined, expected[key])
        : compare(received[key], expected[key]),
    ) &&
    everyIn(
      keysOf(received),
      (key) => propertyIsEnumerable(expected, key) || (!strict && received[key] === undefined),
    )
  );
};

/** Compares what two objects of one kind hold outside their enumerable properties. */
const sameContents = (
  received: Properties,
  expected: Properties,
  tag: string,
  compare: Compare,
): boolean => {
  if (isArray(expected)) return received.length === expected.length;
  if (isPrototypeOf(errorPrototype, expected)) return sameErrors(received, expected, compare);
  switch (tag) {
    case "[object Map]":
      return sameInAnyOrder(
        entriesOfMap(received),
        entriesOfMap(expected),
        compare,
        (entry) => entry[0],
      );
    case "[object Set]":
      return sameInAnyOrder(itemsOfSet(received), itemsOfSet(expected), compare, (item) => item);
    case "[object ArrayBuffer]":
    case "[object SharedArrayBuffer]":
    case "[object DataView]":
      return compare(bytesOf(received), bytesOf(expected));
    case "[object Date]":
    case "[object Number]":
    case "[object String]":
    case "[object Boolean]":
    case "[object BigInt]":
    case "[object Symbol]":
      return sameValue(received.valueOf(), expected.valueOf());
    case "[object RegExp]":
    case "[object URL]":
      return toText(received) === toText(expected);
    case "[object Promise]":
    case "[object WeakMap]":
    case "[object WeakSet]":
    case "[object WeakRef]":
      return false;
  }
  if (stringSlice(tag, 0, temporalTag.length) === temporalTag) {
    return toText(received) === toText(expected);
  }
  if (isView(expected) || !isIterable(received) || !isIterable(expected)) return true;
  return compare(arrayFrom(received), arrayFrom(expected));
};

const temporalTag = "[object Temporal.";

const isIterable = (object: Properties): object is Properties & Iterable<unknown> =>
  isCallable(object[iteratorSymbol]);

const bytesOf = (source: object): Uint8Array =>
  isView(source)
    ? new NativeUint8Array(source.buffer, source.byteOffset, source.byteLength)
    : (source as ArrayBuffer).byteLength === 0
      ? new NativeUint8Array(0)
      : new NativeUint8Array(source as ArrayBuffer);

const sameErrors = (received: Properties, expected: Properties, compare: Compare): boolean =>
  getPrototypeOf(received) === getPrototypeOf(expected) &&
  received.name === expected.name &&
  received.message === expected.message &&
  (expected.cause === undefined || compare(received.cause, expected.cause)) &&
  compare(received.errors, expected.errors);
