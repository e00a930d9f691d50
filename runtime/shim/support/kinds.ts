// Tells the built-in kinds of object apart by their internal slots.

import {
  bigInts,
  booleans,
  buffers,
  constructors,
  dates,
  getPrototypeOf,
  isArray,
  isView,
  maps,
  numbers,
  objects,
  regExps,
  sets,
  strings,
  typedArrays,
} from "../intrinsics.js";
import { passes } from "./operations.js";
import { inherits } from "./properties.js";
import { matches } from "./text.js";

const { Error, Object, RegExp, Symbol } = constructors;

export type Kind =
  | "Object"
  | "Array"
  | "Error"
  | "Date"
  | "RegExp"
  | "Map"
  | "Set"
  | "Boolean"
  | "Number"
  | "String"
  | "BigInt"
  | "ArrayBuffer"
  | "TypedArray"
  | "DataView"
  /** Any other tagged object: a promise, a weak collection, an iterator, a URL. */
  | "Tagged";

const brandChecks = {
  __proto__: null,
  Date: dates.getTime,
  RegExp: regExps.source,
  Map: maps.size,
  Set: sets.size,
  Boolean: booleans.valueOf,
  Number: numbers.valueOf,
  String: strings.valueOf,
  BigInt: bigInts.valueOf,
  ArrayBuffer: buffers.byteLength,
} as unknown as Record<string, (value: never) => unknown>;

/** What `Object.prototype.toString` puts after `object`. */
export const tagOf = (value: object): string => strings.slice(objects.toString(value), 8, -1);

/** Undefined for anything but one of the engine's own typed arrays. */
export const typedArrayName = (value: unknown): string | undefined =>
  typedArrays[Symbol.toStringTag](value as Uint8Array);

export const kindOf = (value: object): Kind => {
  if (isArray(value)) return "Array";
  if (typedArrayName(value) !== undefined) return "TypedArray";
  const tag = tagOf(value);
  if (tag === "Object") return "Object";
  if (tag === "Error" || inherits(value, Error.prototype)) return "Error";
  if (tag === "Float16Array" && "buffer" in value) return "TypedArray";
  if (isView(value)) return "DataView";
  // A failed check throws, which is slow, so the tag chooses the first.
  if (tag in brandChecks && passes(brandChecks[tag], value)) return tag as Kind;
  if (getPrototypeOf(value) === Object.prototype) return "Tagged";
  if (passes(maps.size, value)) return "Map";
  return passes(sets.size, value) ? "Set" : "Tagged";
};

const statefulTags =
  /^(?:Weak(?:Map|Set|Ref)|Promise|Symbol|FinalizationRegistry|SharedArrayBuffer|(?:Async)?(?:Generator|DisposableStack)|Module|URL(?:SearchParams)?|Headers|Response|(?:Temporal|Intl)\..*|.*Iterator.*)$/;

/** Whether a tagged object has internal slots that a copy of its properties would lose. */
export const hasHiddenState = (value: object): boolean =>
  getPrototypeOf(value) !== Object.prototype && matches(statefulTags, tagOf(value));

/** The primitive within a `Boolean`, `Number`, `String` or `BigInt` object. */
export const unbox = (value: object, kind: Kind): unknown => brandChecks[kind](value as never);

/** A regular expression with modifiers keeps its source on its own prototype. */
export const regExpParts = (value: RegExp): { source: string; flags: string } =>
  getPrototypeOf(value) === RegExp.prototype
    ? { source: regExps.source(value), flags: regExps.flags(value) }
    : { source: value.source, flags: value.flags };
