// `mock` and `spyOn`, which Vitest calls `vi.fn` and `vi.spyOn`: https://vitest.dev/api/mock.html

import { append, forEachIn } from "../engine/lists.js";
import {
  asField,
  asMethod,
  defineAccessor,
  defineData,
  isConstructor,
  isObject,
  type Callable,
} from "../engine/objects.js";
import {
  apply,
  arrayToSpliced,
  construct,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  ownKeys,
  NativeTypeError,
  reflectDeleteProperty,
  setPrototypeOf,
  toText,
} from "../engine/primordials.js";
import { misuse } from "./matchers/verdict.js";
import { defineMembers, isCallable } from "./objects.js";

export interface MockResult {
  type: "return" | "throw" | "incomplete";
  value: unknown;
}

export interface MockRecord {
  readonly calls: unknown[][];
  readonly results: MockResult[];
  /** The `this` of every call. */
  readonly contexts: unknown[];
  /** What `new` made. */
  readonly instances: unknown[];
  readonly lastCall: unknown[] | undefined;
}

const emptyRecord = (): MockRecord => ({
  calls: [],
  results: [],
  contexts: [],
  instances: [],
  get lastCall() {
    return this.calls[this.calls.length - 1];
  },
});

/** Vitest's mocks have the same mark and record. */
export const recordOf = (value: unknown): MockRecord | undefined =>
  isObject(value) && value._isMockFunction === true ? (value.mock as MockRecord) : undefined;

const disposeKey = Symbol.dispose;

const doNothing = (): undefined => undefined;
const returning = (value: unknown) => () => value;
const resolving = (value: unknown) => async () => value;
const rejecting = (reason: unknown) => async () => {
  throw reason;
};

const checked = (implementation: unknown = doNothing): Callable => {
  if (isCallable(implementation)) return implementation;
  throw misuse("A mock's implementation is a function", implementation);
};

/** `fallback` is the behaviour after a reset, and `restore` undoes a spy. */
const createMock = (initial: Callable, fallback: Callable, restore: () => void): Callable => {
  let record: MockRecord;
  let standing = initial;
  let queued: Callable[] = [];
  let name = "mock";

  // Not an arrow: it needs the caller's `this`, and must work with `new`.
  function mock(this: unknown, ...values: unknown[]): unknown {
    const { calls, results, contexts, instances } = record;
    const result: MockResult = { type: "incomplete", value: undefined };
    append(calls, values);
    append(results, result);
    append(contexts, this);
    const implementation = queued.length > 0 ? queued[0] : standing;
    queued = arrayToSpliced(queued, 0, 1);
    try {
      result.value =
        new.target !== undefined && isConstructor(implementation)
          ? construct(implementation, values, new.target === mock ? implementation : new.target)
          : apply(implementation, this, values);
    } catch (thrown) {
      result.type = "throw";
      result.value = thrown;
      throw thrown;
    }
    result.type = "return";
    if (new.target !== undefined) append(instances, isObject(result.value) ? result.value : this);
    return result.value;
  }

  const always = (implementation: Callable): Callable => {
    standing = implementation;
    return mock;
  };
  const once = (implementation: Callable): Callable => {
    append(queued, implementation);
    return mock;
  };
  const mockClear = (): Callable => {
    record = emptyRecord();
    return mock;
  };
  const mockReset = (): Callable => {
    queued = [];
    standing = fallback;
    return mockClear();
  };

  mockClear();
  if (isObject(initial.prototype)) mock.prototype = initial.prototype;
  defineAccessor(mock, "mock", "get", () => record, false);
  defineData(mock, disposeKey, () => void restore(), asMethod);
  return defineMembers(mock, {
    _isMockFunction: true,
    mockImplementation: (implementation: unknown) => always(checked(implementation)),
    mockImplementationOnce: (implementation: unknown) => once(checked(implementation)),
    mockReturnValue: (value: unknown) => always(returning(value)),
    mockReturnValueOnce: (value: unknown) => once(returning(value)),
    mockResolvedValue: (value: unknown) => always(resolving(value)),
    mockResolvedValueOnce: (value: unknown) => once(resolving(value)),
    mockRejectedValue: (reason: unknown) => always(rejecting(reason)),
    mockRejectedValueOnce: (reason: unknown) => once(rejecting(reason)),
    mockClear,
    mockReset,
    mockRestore() {
      restore();
      return mockReset();
    },
    mockName(text: unknown) {
      name = toText(text);
      return mock;
    },
    getMockName: () => name,
  });
};

export const mock = (implementation?: unknown): Callable =>
  createMock(checked(implementation), doNothing, doNothing);

/** Its own properties and those that it inherits as a class, `length` and `name` among them. */
const lendProperties = (original: object, spy: Callable): void => {
  forEachIn(ownKeys(original), (key) => {
    const isTaken = hasOwn(spy, key) && key !== "length" && key !== "name";
    if (!isTaken)
      defineProperty(spy, key, setPrototypeOf(getOwnPropertyDescriptor(original, key)!, null));
  });
  setPrototypeOf(spy, getPrototypeOf(original));
};

const descriptorIn = (owner: object | null, key: PropertyKey): PropertyDescriptor | undefined =>
  owner === null
    ? undefined
    : (getOwnPropertyDescriptor(owner, key) ?? descriptorIn(getPrototypeOf(owner), key));

export const spyOn = (owner: unknown, key: PropertyKey, access?: "get" | "set"): Callable => {
  if (!isObject(owner)) throw misuse("spyOn needs an object", owner);
  const found: PropertyDescriptor = setPrototypeOf(descriptorIn(owner, key) ?? {}, null);
  const original =
    access === undefined
      ? owner[key]
      : access === "get" && "value" in found
        ? () => found.value
        : found[access];
  if (!isCallable(original)) {
    const wanted = access === undefined ? "is not a method of the object" : `has no ${access}ter`;
    throw new NativeTypeError(`Cannot spy on '${toText(key)}': it ${wanted}`);
  }
  if (recordOf(original) !== undefined && hasOwn(owner, key)) return original;

  const descriptor = getOwnPropertyDescriptor(owner, key);
  const spy = createMock(original, original, () => {
    if (descriptor === undefined) reflectDeleteProperty(owner, key);
    else defineProperty(owner, key, setPrototypeOf(descriptor, null));
  });
  lendProperties(original, spy);
  if (access === undefined)
    defineData(owner, key, spy, descriptor?.enumerable ? asField : asMethod);
  else
    defineProperty(
      owner,
      key,
      setPrototypeOf(
        {
          get: found.get,
          set: found.set,
          [access]: spy,
          enumerable: found.enumerable,
          configurable: true,
        },
        null,
      ),
    );
  return spy;
};
