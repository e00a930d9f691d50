// An iterator is a pair of registers: the object and its `next`. Over an array or a string whose
// iteration no one has patched, it is the value itself and an index. Once it has ended, the
// second register is undefined.

import { getAsyncIterator } from "../../runtime/engine/async-iteration.js";
import {
  describeValue,
  iteratorNotAnObject,
  notAFunction,
  notIterable,
} from "../../runtime/engine/errors.js";
import { checkIteratorResult, exhausted, getMethod } from "../../runtime/engine/iteration.js";
import { append } from "../../runtime/engine/lists.js";
import { isObject, type Callable, type Properties } from "../../runtime/engine/objects.js";
import {
  apply,
  createObject,
  getPrototypeOf,
  isArray,
  iteratorSymbol,
  stringSlice,
} from "../../runtime/engine/primordials.js";
import { undefinedRegister, type Register } from "../bytecode.js";
import * as op from "../opcodes.js";
import { callForIterator } from "./generators.js";
import type { Machine } from "./machine.js";
import { noValues, type Operations, type Registers } from "./structures.js";

const iterateArray = Array.prototype[iteratorSymbol];
const arrayIteratorPrototype: Properties = getPrototypeOf([][iteratorSymbol]());
const arrayNext = arrayIteratorPrototype.next as Callable;
const iterateString = String.prototype[iteratorSymbol];
const stringIteratorPrototype: Properties = getPrototypeOf(""[iteratorSymbol]());
const stringNext = stringIteratorPrototype.next as Callable;
const codePointAt = Function.prototype.call.bind(String.prototype.codePointAt) as (
  text: string,
  index: number,
) => number;

function* keysIn(object: unknown): Generator<string> {
  for (const key in object as object) yield key;
}
const hostGeneratorNext = keysIn.prototype.next as Callable;
/** Stands for the iterator of a `for...in`, which has no `return` to find. */
const nothingToClose: object = createObject(null);

const lastSingleUnit = 0xffff;

export const characterAt = (text: string, index: number): string | typeof exhausted => {
  if (index >= text.length) return exhausted;
  return codePointAt(text, index) > lastSingleUnit
    ? stringSlice(text, index, index + 2)
    : text[index];
};

const iteratorMethodOf = (iterable: unknown, text: unknown): Callable => {
  const isNullish = iterable === undefined || iterable === null;
  const method = isNullish ? undefined : (iterable as Properties)[iteratorSymbol];
  if (typeof method === "function") return method as Callable;
  throw notIterable((text as string | null) ?? describeValue(iterable));
};

const isPlainArray = (iterable: unknown, method: Callable): iterable is unknown[] =>
  method === iterateArray && arrayIteratorPrototype.next === arrayNext && isArray(iterable);

/** A `next` that is no function fails only when it is called. */
const callableNext = (next: unknown): unknown =>
  typeof next === "function"
    ? next
    : () => {
        throw notAFunction(describeValue(next));
      };

const openObject = (
  machine: Machine,
  registers: Registers,
  pair: Register,
  iterable: unknown,
  method: Callable,
): void => {
  const iterator = callForIterator(machine, method, iterable);
  if (!isObject(iterator)) throw iteratorNotAnObject("iterator");
  registers[pair] = iterator;
  registers[pair + 1] = callableNext(iterator.next);
};

const open = (
  machine: Machine,
  registers: Registers,
  pair: Register,
  iterable: unknown,
  text: unknown,
): void => {
  const method = iteratorMethodOf(iterable, text);
  const isIndexed =
    typeof iterable === "string"
      ? method === iterateString && stringIteratorPrototype.next === stringNext
      : isPlainArray(iterable, method);
  if (!isIndexed) return openObject(machine, registers, pair, iterable, method);
  registers[pair] = iterable;
  registers[pair + 1] = 0;
};

/** The next value or `exhausted`. An iterator that fails has ended. */
const advance = (registers: Registers, pair: Register, readsValue: boolean): unknown => {
  const source = registers[pair];
  const state = registers[pair + 1];
  if (state === undefined) return exhausted;
  registers[pair + 1] = undefined;
  if (typeof state !== "number") {
    const result = checkIteratorResult(apply(state as Callable, source, noValues));
    if (result.done) return exhausted;
    const value = readsValue ? result.value : undefined;
    registers[pair + 1] = state;
    return value;
  }
  if (typeof source === "string") {
    const character = characterAt(source, state);
    if (character !== exhausted) registers[pair + 1] = state + character.length;
    return character;
  }
  if (state >= (source as unknown[]).length) return exhausted;
  const value = (source as unknown[])[state];
  registers[pair + 1] = state + 1;
  return value;
};

const nextValue = (registers: Registers, pair: Register, readsValue: boolean): unknown => {
  const value = advance(registers, pair, readsValue);
  return value === exhausted ? undefined : value;
};

const drain = (
  machine: Machine,
  registers: Registers,
  pair: Register,
  list: unknown[],
): unknown[] => {
  for (;;) {
    const value = advance(registers, pair, true);
    if (value === exhausted) return list;
    append(list, value);
    if (--machine.steps <= 0) machine.renewSteps();
  }
};

/** The iterator that an index stands for, if a program has given such iterators a `return`. */
const materialise = (source: string | unknown[], index: number): unknown => {
  const isText = typeof source === "string";
  if (!("return" in (isText ? stringIteratorPrototype : arrayIteratorPrototype))) return null;
  const iterator: unknown = apply(isText ? iterateString : iterateArray, source, noValues);
  for (let passed = 0; passed < index;) {
    const { value } = apply(isText ? stringNext : arrayNext, iterator, noValues) as Properties;
    passed += isText ? (value as string).length : 1;
  }
  return iterator;
};

/** https://tc39.es/ecma262/#sec-iteratorclose */
const close = (registers: Registers, pair: Register): void => {
  const state = registers[pair + 1];
  if (state === undefined) return;
  registers[pair + 1] = undefined;
  const source = registers[pair];
  const iterator = typeof state === "number" ? materialise(source as unknown[], state) : source;
  const method = iterator === null ? undefined : getMethod(iterator, "return");
  if (method !== undefined) checkIteratorResult(apply(method, iterator, noValues));
};

export const iterationOperations: Operations = {
  [op.GetIterator]: ({ a, b, constant }, registers, _, machine) =>
    open(machine, registers, a, registers[b], constant),
  [op.GetIteratorObject]: ({ a, b, constant }, registers, _, machine) =>
    openObject(machine, registers, a, registers[b], iteratorMethodOf(registers[b], constant)),
  [op.GetAsyncIterator]: ({ a, b, constant }, registers) => {
    const { iterator, nextMethod } = getAsyncIterator(registers[b], constant as string);
    registers[a] = iterator;
    registers[a + 1] = callableNext(nextMethod);
  },
  [op.GetAsyncDelegate]: ({ a, b, constant }, registers) => {
    registers[a] = getAsyncIterator(registers[b], constant as string);
  },
  [op.GetKeyIterator]: ({ a, b }, registers) => {
    const keys = keysIn(registers[b]);
    registers[a] = nothingToClose;
    registers[a + 1] = () => apply(hostGeneratorNext, keys, noValues);
  },
  [op.NextValue]: ({ a, b }, registers) => {
    registers[a] = nextValue(registers, b, true);
  },
  [op.SkipValue]: ({ a }, registers) => {
    advance(registers, a, false);
  },
  [op.RestValues]: ({ a, b }, registers, _, machine) => {
    registers[a] = drain(machine, registers, b, []);
  },
  [op.CloseIterator]: ({ a }, registers) => close(registers, a),
  [op.AbandonIterator]: ({ a }, registers) => {
    try {
      close(registers, a);
    } catch {
      // The error that ended the iteration wins.
    }
  },
  [op.AppendAll]: ({ a, b, constant }, registers, _, machine) => {
    const pair = [undefined, null];
    open(machine, pair, 0, registers[b], constant);
    drain(machine, pair, 0, registers[a] as unknown[]);
  },
  [op.Unpack]: ({ a, list, constant }, registers, _, machine) => {
    const pair = [undefined, null];
    open(machine, pair, 0, registers[a], constant);
    for (let index = 0; index < list.length; index++) {
      const target = list[index];
      const value = nextValue(pair, 0, target !== undefinedRegister);
      if (target !== undefinedRegister) registers[target] = value;
    }
    close(pair, 0);
  },
  [op.GetMethod]: ({ a, b, constant }, registers) => {
    registers[a] = getMethod(registers[b], constant as string);
  },
  [op.CheckResult]: ({ a }, registers) => {
    checkIteratorResult(registers[a]);
  },
  [op.NewResult]: ({ a, b, constant }, registers) => {
    registers[a] = { value: registers[b], done: constant };
  },
};

export const iterationTests: Operations<boolean> = {
  [op.IfDone]: ({ a }, registers) => !!checkIteratorResult(registers[a]).done,
};
