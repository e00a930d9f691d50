// Tells the built-in kinds of object apart by their internal slots.

import {
  bigIntValueOf,
  booleanValueOf,
  bufferByteLength,
  constructors,
  dateGetTime,
  getPrototypeOf,
  isArray,
  isView,
  mapSize,
  numberValueOf,
  objectToString,
  regExpFlags,
  regExpSource,
  setSize,
  stringSlice,
  stringValueOf,
  typedArrayName,
} from "../../engine/primordials.js";
import { passes } from "./operations.js";
import { inherits } from "./properties.js";
import { matches } from "./text.js";

const { Error, Object, RegExp } = constructors;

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
  Date: dateGetTime,
  RegExp: regExpSource,
  Map: mapSize,
  Set: setSize,
  Boolean: booleanValueOf,
  Number: numberValueOf,
  String: stringValueOf,
  BigInt: bigIntValueOf,
  ArrayBuffer: bufferByteLength,
} as unknown as Record<string, (value: never) => unknown>;

/** What `Object.prototype.toString` puts after `object`. */
export const tagOf = (value: object): string => stringSlice(objectToString(value), 8, -1);

const viewTags = /^(?:(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array|DataView)$/;

/** The shim's Float16Array and a view of an immutable buffer are proxies, known by their getters. */
const isImitatedView = (value: object): boolean =>
  passes((view: ArrayBufferView) => view.buffer.byteLength, value);

export const kindOf = (value: object): Kind => {
  if (isArray(value)) return "Array";
  if (typedArrayName(value) !== undefined) return "TypedArray";
  const tag = tagOf(value);
  if (tag === "Object") return "Object";
  if (tag === "Error" || inherits(value, Error.prototype)) return "Error";
  if (isView(value)) return "DataView";
  // A failed check throws, which is slow, so the tag chooses the first.
  if (tag in brandChecks && passes(brandChecks[tag], value)) return tag as Kind;
  if (matches(viewTags, tag) && isImitatedView(value))
    return tag === "DataView" ? "DataView" : "TypedArray";
  if (getPrototypeOf(value) === Object.prototype) return "Tagged";
  if (passes(mapSize, value)) return "Map";
  return passes(setSize, value) ? "Set" : "Tagged";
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
    ? { source: regExpSource(value), flags: regExpFlags(value) }
    : { source: value.source, flags: value.flags };
