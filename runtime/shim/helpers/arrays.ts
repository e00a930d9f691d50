import { apply, getPrototypeOf, isArray } from "../../engine/primordials.js";

export const arrayValues = Array.prototype.values;

const arrayIteratorPrototype = /* @__PURE__ */ getPrototypeOf(apply(arrayValues, [], []));
const arrayIteratorNext: unknown = arrayIteratorPrototype.next;

/** Whether iterating over `value` with `method` would just read its elements in order. */
export const iteratesByIndex = (value: unknown, method: unknown): value is unknown[] =>
  method === arrayValues && isArray(value) && arrayIteratorPrototype.next === arrayIteratorNext;
