// Whether a subject fits a value. https://tc39.es/proposal-pattern-matching/#sec-invoke-custom-matcher

import { isObject, type Callable } from "../../engine/objects.js";
import { apply, getOwnPropertyDescriptor, isArray, mapGet } from "../../engine/primordials.js";
import { NativeRegExp, sameValue, setPrototypeOf } from "../../engine/primordials.js";
import * as errors from "../../shim/helpers/messages.js";
import { customMatcherSymbol } from "../../shim/helpers/symbols.js";

type Test = (subject: unknown) => boolean;

const testsByConstructor = new Map<unknown, Test>([
  [Object, isObject],
  [Array, isArray],
]);

/** By prototype, since the realm puts a constructor of its own in `Function`'s place. */
const typesByPrototype = new Map<unknown, string>(
  [String, Number, Boolean, BigInt, Symbol, Function].map(({ prototype, name }) => [
    prototype,
    name.toLowerCase(),
  ]),
);

/** A class, or a built-in constructor: no other function's `prototype` is read-only. */
const isClass = (value: unknown): value is Callable => {
  const descriptor = typeof value === "function" && getOwnPropertyDescriptor(value, "prototype");
  return !!descriptor && setPrototypeOf(descriptor, null).writable === false;
};

const isInstance = (subject: unknown, constructor: Callable): boolean => {
  const test = mapGet(testsByConstructor, constructor) as Test | undefined;
  if (test !== undefined) return test(subject);
  const type = mapGet(typesByPrototype, constructor.prototype);
  return type === undefined ? subject instanceof constructor : typeof subject === type;
};

/** What the matcher says of the subject, or `otherwise` if it is no class and has no method. */
const ask = (
  matcher: unknown,
  subject: unknown,
  matchType: string,
  otherwise: () => unknown,
): unknown => {
  const method = isObject(matcher) ? matcher[customMatcherSymbol] : undefined;
  if (method === undefined) return isClass(matcher) ? isInstance(subject, matcher) : otherwise();
  if (typeof method !== "function") throw errors.customMatcherNotCallable();
  return apply(method, matcher, [subject, { matchType }]);
};

const fitsPlainValue = (subject: unknown, value: unknown): unknown => {
  if (typeof value === "function") {
    const wasMadeBy = isObject(value.prototype) && subject instanceof value;
    return wasMadeBy || value(subject, { matchType: "boolean" });
  }
  const isPattern = typeof subject === "string" && isObject(value) && value instanceof NativeRegExp;
  return isPattern ? value.test(subject) : subject === value || sameValue(subject, value);
};

export const fitsValue = (subject: unknown, value: unknown): boolean =>
  !!ask(value, subject, "boolean", () => fitsPlainValue(subject, value));

/** What `matcher(...)` makes of the subject: true, false, or what should be an iterable. */
export const extract = (subject: unknown, matcher: unknown): unknown =>
  ask(matcher, subject, "extractor", () => {
    throw errors.extractorNeedsMatcher();
  });
