// https://tc39.es/ecma262/#sec-properties-of-the-%typedarrayprototype%-object for Float16Array.
// Where it can, each method has the engine's own do the work on the bits.

import {
  apply,
  arrayPrototypeMethods,
  arrays,
  construct,
  is,
  max,
  min,
  setPrototypeOf,
  typedArrayMethods,
  typedArrays,
} from "../../intrinsics.js";
import { typedArrayName } from "../../support/kinds.js";
import { each, mapList } from "../../support/lists.js";
import {
  type Callable,
  type Properties,
  isConstructor,
  requireCallable,
  requireObject,
  toIntegerOrInfinity,
  toLength,
} from "../../support/operations.js";
