// `mock` and `spyOn`, which Vitest calls `vi.fn` and `vi.spyOn`: https://vitest.dev/api/mock.html

import { append } from "../engine/lists.js";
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
  hasOwn,
  NativeTypeError,
  NativeWeakMap,
  reflectDeleteProperty,
  setPrototypeOf,
  toText,
  weakMapGet,
  weakMapSet,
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

const records = new NativeWeakMap<object, MockRecord>();

export const recordOf = (value: unknown): MockRecord | undefined =>
  isObject(value) ? weakMapGet(records, value) : undefined;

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
    weakMapSet(records, mock, record);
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
  return defineMembers(mock, {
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

export const spyOn = (owner: unknown, key: PropertyKey): Callable => {
  if (!isObject(owner)) throw misuse("spyOn needs an object", owner);
  const original = owner[key];
  if (!isCallable(original)) {
    throw new NativeTypeError(`Cannot spy on '${toText(key)}': it is not a method of the object`);
  }
  if (recordOf(original) !== undefined && hasOwn(owner, key)) return original;

  const descriptor = getOwnPropertyDescriptor(owner, key);
  const spy = createMock(original, original, () => {
    if (descriptor === undefined) reflectDeleteProperty(owner, key);
    else defineProperty(owner, key, setPrototypeOf(descriptor, null));
  });
  defineData(owner, key, spy, descriptor?.enumerable ? asField : asMethod);
  return spy;
};
