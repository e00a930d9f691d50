// https://tc39.es/ecma262/#sec-set.prototype.union, and the six methods like it.

import {
  apply,
  setAdd,
  setDelete,
  setForEach,
  setHas,
  setIteratorNext,
  setSize,
  setValues,
  trunc,
} from "../../engine/primordials.js";
import { type Source, consume, sourceOf } from "../support/iteration.js";
import { requireCallable, requireObject, toNumber } from "../support/operations.js";

type AnySet = Set<unknown>;

interface SetRecord {
  readonly size: number;
  has(value: unknown): boolean;
  keys(): Source;
}

/** https://tc39.es/ecma262/#sec-getsetrecord, after the receiver's brand check. */
const recordOf = (receiver: AnySet, other: unknown): SetRecord => {
  setSize(receiver);
  const set = requireObject(other, "The other set");
  const size = trunc(toNumber(set.size));
  if (size !== size) throw new TypeError("The other set's 'size' is not a number");
  if (size < 0) throw new RangeError("The other set's 'size' is negative");
  const has = requireCallable(set.has);
  const keys = requireCallable(set.keys);
  return {
    size,
    has: (value) => !!apply(has, set, [value]),
    keys: () => sourceOf(requireObject(apply(keys, set, []), "An iterator")),
  };
};

const someElement = (set: AnySet, holds: (value: unknown) => boolean): boolean => {
  const iterator = setValues(set);
  for (let step = setIteratorNext(iterator); !step.done; step = setIteratorNext(iterator)) {
    if (holds(step.value)) return true;
  }
  return false;
};

const copyOf = (set: AnySet): AnySet => {
  const copy = new Set();
  setForEach(set, (value) => setAdd(copy, value));
  return copy;
};

const methods: Record<string, (this: AnySet, other: unknown) => unknown> = {
  union(other) {
    const keys = recordOf(this, other).keys();
    const result = copyOf(this);
    consume(keys, (value) => setAdd(result, value));
    return result;
  },

  intersection(other) {
    const record = recordOf(this, other);
    const result = new Set();
    if (setSize(this) <= record.size) {
      setForEach(this, (value) => record.has(value) && setAdd(result, value));
    } else {
      consume(record.keys(), (value) => setHas(this, value) && setAdd(result, value));
    }
    return result;
  },

  difference(other) {
    const record = recordOf(this, other);
    const result = copyOf(this);
    if (setSize(this) <= record.size) {
      setForEach(result, (value) => record.has(value) && setDelete(result, value));
    } else {
      consume(record.keys(), (value) => void setDelete(result, value));
    }
    return result;
  },

  symmetricDifference(other) {
    const keys = recordOf(this, other).keys();
    const result = copyOf(this);
    consume(keys, (value) => {
      if (setHas(this, value)) setDelete(result, value);
      else setAdd(result, value);
    });
    return result;
  },

  isSubsetOf(other) {
    const record = recordOf(this, other);
    return setSize(this) <= record.size && !someElement(this, (value) => !record.has(value));
  },

  isSupersetOf(other) {
    const record = recordOf(this, other);
    return setSize(this) >= record.size && !consume(record.keys(), (value) => !setHas(this, value));
  },

  isDisjointFrom(other) {
    const record = recordOf(this, other);
    return setSize(this) <= record.size
      ? !someElement(this, record.has)
      : !consume(record.keys(), (value) => setHas(this, value));
  },
};

export const part = { "Set.prototype": methods };
