// https://nodejs.org/api/timers.html#timers-promises-api

import { environment } from "../environment.js";
import type { part as timersPart } from "../timers/timers.part.js";
import { abortError } from "./errors.js";
import { whenAborted } from "./signals.js";

interface Options {
  readonly signal?: AbortSignal;
  readonly ref?: boolean;
}

interface Handle extends Disposable {
  unref(): unknown;
}

const timers = environment.part<typeof timersPart>("timers");
const dispose: typeof Symbol.dispose = Symbol.dispose;

const waitFor = <Value>(start: (onDue: () => void) => Handle, value: Value, options?: Options) =>
  new Promise<Value>((resolve, reject) => {
    const { signal, ref = true } = options ?? {};
    if (signal?.aborted) throw abortError(signal.reason);
    const handle = start(() => {
      stopListening();
      resolve(value);
    });
    const stopListening = whenAborted(signal, (error) => {
      handle[dispose]();
      reject(error);
    });
    if (!ref) handle.unref();
  });

const setTimeout = <Value>(delay?: unknown, value?: Value, options?: Options) =>
  waitFor((onDue) => timers.setTimeout(onDue, delay), value, options);

const setImmediate = <Value>(value?: Value, options?: Options) =>
  waitFor(timers.setImmediate, value, options);

async function* setInterval<Value>(delay?: unknown, value?: Value, options: Options = {}) {
  const { signal, ref = true } = options;
  let due = 0;
  let wake = (): void => {};
  const interval = timers.setInterval(() => {
    due++;
    wake();
  }, delay);
  if (!ref) interval.unref();
  const stopListening = whenAborted(signal, () => {
    interval.close();
    wake();
  });
  try {
    while (!signal?.aborted) {
      if (due === 0) await new Promise<void>((resolve) => (wake = resolve));
      for (; due > 0; due--) yield value;
    }
    throw abortError(signal.reason);
  } finally {
    interval.close();
    stopListening();
  }
}

export const part = {
  setTimeout,
  setImmediate,
  setInterval,
  scheduler: {
    wait: (delay: unknown, options?: Options) => setTimeout(delay, undefined, options),
    yield: () => setImmediate(),
  },
};
