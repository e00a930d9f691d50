// What a pattern means once its expressions have values.
// https://tc39.es/proposal-pattern-matching/#sec-invoke-custom-matcher

import { copyDataProperties, isObject } from "../../engine/objects.js";
import type { Callable, Properties } from "../../engine/objects.js";
import { apply, getOwnPropertyDescriptor, hasOwn, isArray } from "../../engine/primordials.js";
import { NativeRegExp, sameValue, toObject } from "../../engine/primordials.js";
import { customMatcherNotCallable, noPatternMatched } from "./messages.js";
import { customMatcherSymbol } from "./symbols.js";

const typeNamesByPrototype = [
  [String.prototype, "string"],
  [Number.prototype, "number"],
  [Boolean.prototype, "boolean"],
  [BigInt.prototype, "bigint"],
  [Symbol.prototype, "symbol"],
  [Function.prototype, "function"],
] as const;
const NativeArray = Array;

export const customMatcherOf = (matcher: unknown): Callable | undefined => {
  const method = isObject(matcher) ? matcher[customMatcherSymbol] : undefined;
  if (method === undefined || typeof method === "function") return method as Callable | undefined;
  throw customMatcherNotCallable();
};

/** Only a class or a built-in constructor has a `prototype` that cannot be assigned. */
export const isClass = (value: unknown): value is Callable => {
  if (typeof value !== "function") return false;
  const descriptor = getOwnPropertyDescriptor(value, "prototype");
  return descriptor !== undefined && hasOwn(descriptor, "writable") && !descriptor.writable;
};

/** `instanceof`, except that a primitive belongs to its constructor, and any object to `Object`. */
export const belongsTo = (subject: unknown, constructor: Callable): boolean => {
  if (constructor === (toObject as unknown)) return isObject(subject);
  if (constructor === (NativeArray as unknown)) return isArray(subject);
  const { prototype } = constructor;
  for (let index = 0; index < typeNamesByPrototype.length; index++) {
    const entry = typeNamesByPrototype[index];
    if (entry[0] === prototype) return typeof subject === entry[1];
  }
  return subject instanceof constructor;
};

export const matchesValue = (subject: unknown, matcher: unknown): boolean => {
  if (!isObject(matcher)) return subject === matcher || sameValue(subject, matcher);

  const custom = customMatcherOf(matcher);
  if (custom !== undefined) return !!apply(custom, matcher, [subject, { matchType: "boolean" }]);
  if (isClass(matcher)) return belongsTo(subject, matcher);
  if (typeof matcher === "function") {
    const predicate = matcher as Callable;
    if (isObject(predicate.prototype) && subject instanceof predicate) return true;
    return !!predicate(subject, { matchType: "boolean" });
  }
  if (typeof subject === "string" && matcher instanceof NativeRegExp) return matcher.test(subject);
  return subject === matcher;
};

export const restOfProperties = (subject: unknown, keys: readonly PropertyKey[]): Properties =>
  copyDataProperties({}, subject, keys);

export const noMatch = (): never => {
  throw noPatternMatched();
};

/** For an error that the pattern of a `catch` does not match. */
export const rethrow = (error: unknown): never => {
  throw error;
};
