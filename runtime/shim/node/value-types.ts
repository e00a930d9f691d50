// https://nodejs.org/api/util.html#utiltypes

import {
  bigIntValueOf,
  booleanValueOf,
  bufferByteLength,
  dataViewBuffer,
  dateGetTime,
  isView,
  mapSize,
  numberValueOf,
  objectToString,
  regExpSource,
  setSize,
  stringValueOf,
  typedArrayName,
} from "../../engine/primordials.js";
import { environment } from "../environment.js";
import { isObject, passes } from "../support/operations.js";

type Test = (value: unknown) => boolean;

const tagged =
  (...tags: string[]): Test =>
  (value) =>
    isObject(value) && tags.includes(objectToString(value).slice(8, -1));

/** A failed check throws, which is slow, so plain objects and arrays are spared it. */
const isPlain = tagged("Object", "Array");

const branded =
  (check: (value: never) => unknown): Test =>
  (value) =>
    isObject(value) && !isPlain(value) && passes(check, value);

const boxes = {
  isBigIntObject: branded(bigIntValueOf),
  isBooleanObject: branded(booleanValueOf),
  isNumberObject: branded(numberValueOf),
  isStringObject: branded(stringValueOf),
  isSymbolObject: tagged("Symbol"),
};

const typedArrays =
  "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64"
    .split(" ")
    .map((kind): [string, Test] => [
      `is${kind}Array`,
      (value) => typedArrayName(value) === `${kind}Array`,
    ]);

export const types: Record<string, Test> = {
  ...boxes,
  ...Object.fromEntries(typedArrays),
  isAnyArrayBuffer: tagged("ArrayBuffer", "SharedArrayBuffer"),
  isArgumentsObject: tagged("Arguments"),
  isArrayBuffer: branded(bufferByteLength),
  isArrayBufferView: isView,
  isAsyncFunction: tagged("AsyncFunction", "AsyncGeneratorFunction"),
  isBoxedPrimitive: (value) => Object.values(boxes).some((test) => test(value)),
  isDataView: branded(dataViewBuffer),
  isDate: branded(dateGetTime),
  isGeneratorFunction: tagged("GeneratorFunction", "AsyncGeneratorFunction"),
  isGeneratorObject: tagged("Generator", "AsyncGenerator"),
  isMap: branded(mapSize),
  isMapIterator: tagged("Map Iterator"),
  isModuleNamespaceObject: tagged("Module"),
  isNativeError: (value) => environment.host!.operate("isError", value),
  isPromise: (value) => value instanceof Promise,
  isRegExp: branded(regExpSource),
  isSet: branded(setSize),
  isSetIterator: tagged("Set Iterator"),
  isSharedArrayBuffer: tagged("SharedArrayBuffer"),
  isTypedArray: (value) => typedArrayName(value) !== undefined,
  isWeakMap: tagged("WeakMap"),
  isWeakSet: tagged("WeakSet"),
};
