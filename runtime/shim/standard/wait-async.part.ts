// https://tc39.es/ecma262/#sec-atomics.waitasync. V8 settles its own waiters from an event loop
// that a realm does not have, so its functions only check the arguments here.

import type { Host } from "../../engine/contract.js";
import { append, filterList, forEachIn } from "../../engine/lists.js";
import {
  typedArrayBuffer,
  typedArrayByteOffset,
  typedArrayName,
  weakMapGet,
  weakMapSet,
} from "../../engine/primordials.js";
import { awaitable } from "../../engine/promises.js";
import { environment } from "../environment.js";
import { toIntegerOrInfinity, toNumber } from "../support/operations.js";

export interface EngineAtomics {
  notify(array: unknown, index: unknown, count: unknown): number;
  waitAsync(array: unknown, index: unknown, value: unknown, timeout: unknown): { value: unknown };
}

interface Waiter {
  /** In bytes, within its buffer. */
  readonly position: number;
  readonly resolve: (outcome: "ok" | "timed-out") => void;
  cancelTimeout: (() => void) | null;
}

const waitersByBuffer = new WeakMap<object, Waiter[]>();

const waitersOf = (buffer: object): Waiter[] => weakMapGet(waitersByBuffer, buffer) ?? [];

/** An argument that the engine converts, once and in its own order. */
const whenConverted = (convert: () => number): object => ({ __proto__: null, valueOf: convert });

const positionOf = (array: Uint8Array, index: number): number =>
  typedArrayByteOffset(array) + index * (typedArrayName(array) === "Int32Array" ? 4 : 8);

/** Wakes the first `count` that `isWanted`, and says how many there were. */
const wake = (
  buffer: object,
  isWanted: (waiter: Waiter) => boolean,
  count: number,
  outcome: "ok" | "timed-out",
): number => {
  const woken: Waiter[] = [];
  const left = filterList(waitersOf(buffer), (waiter) => {
    if (woken.length >= count || !isWanted(waiter)) return true;
    append(woken, waiter);
    return false;
  });
  weakMapSet(waitersByBuffer, buffer, left);
  forEachIn(woken, ({ resolve, cancelTimeout }) => {
    cancelTimeout?.();
    resolve(outcome);
  });
  return woken.length;
};

const timeOut = async (buffer: object, waiter: Waiter, milliseconds: number): Promise<void> => {
  const { answer, cancel } = (environment.host as Host).request("sleep", milliseconds);
  waiter.cancelTimeout = cancel;
  await awaitable(answer);
  wake(buffer, (other) => other === waiter, 1, "timed-out");
};

export const part = ({ notify, waitAsync }: EngineAtomics) => ({
  waitAsync(array: Uint8Array, givenIndex: unknown, value: unknown, givenTimeout: unknown): object {
    let index = 0;
    let timeout = 0;
    const result = waitAsync(
      array,
      whenConverted(() => (index = toIntegerOrInfinity(givenIndex))),
      value,
      whenConverted(() => {
        timeout = toNumber(givenTimeout);
        return 0;
      }),
    );
    if (result.value === "not-equal" || timeout <= 0) return result;
    const buffer = typedArrayBuffer(array);
    const promise = new Promise((resolve) => {
      const waiter = { position: positionOf(array, index), resolve, cancelTimeout: null };
      const waiters = waitersOf(buffer);
      append(waiters, waiter);
      weakMapSet(waitersByBuffer, buffer, waiters);
      if (timeout < Infinity) void timeOut(buffer, waiter, timeout);
    });
    return { async: true, value: promise };
  },

  notify(array: Uint8Array, givenIndex: unknown, givenCount: unknown): number {
    let index = 0;
    let count = Infinity;
    notify(
      array,
      whenConverted(() => (index = toIntegerOrInfinity(givenIndex))),
      givenCount === undefined
        ? undefined
        : whenConverted(() => (count = toIntegerOrInfinity(givenCount))),
    );
    const position = positionOf(array, index);
    return wake(typedArrayBuffer(array), (waiter) => waiter.position === position, count, "ok");
  },
});
