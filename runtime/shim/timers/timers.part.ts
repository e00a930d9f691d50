// https://nodejs.org/api/timers.html

import { apply, createObject, symbolFor, trunc } from "../../engine/primordials.js";
import { markAsHandle } from "../../realm/handles.js";
import { environment } from "../environment.js";
import { requireFunction } from "../node/errors.js";
import { type Callable, isObject, toNumber } from "../support/operations.js";
import { define } from "../support/properties.js";
import { loop } from "./loop.js";
import type { Timer } from "./loop.part.js";

const longestDelay = 2 ** 31 - 1;

/** Only those whose number the program has asked for. */
const timeoutsByNumber: Record<string, Timeout | undefined> = createObject(null);
let lastNumber = 0;

const requireCallback = (value: unknown): Callable =>
  requireFunction("callback", value as Callable);

const toDelay = (value: unknown): number => {
  const delay = toNumber(value);
  return delay >= 1 && delay <= longestDelay ? trunc(delay) : 1;
};

let clearTimeout: (handle?: unknown) => void;
let clearImmediate: (handle?: unknown) => void;

class Timeout {
  readonly #timer: Timer;
  readonly #delay: number;
  #number = 0;
  #isCleared = false;

  constructor(callback: Callable, delay: number, values: unknown[], repeats: boolean) {
    const fire = (): void => {
      if (!repeats) delete timeoutsByNumber[this.#number];
      try {
        apply(callback, this, values);
      } finally {
        if (repeats) this.#start();
      }
    };
    this.#timer = loop().createTimer(fire, true);
    this.#delay = delay;
    this.#start();
  }

  static {
    clearTimeout = (handle) => {
      const isNumber = typeof handle === "number" || typeof handle === "string";
      const timeout = isNumber ? timeoutsByNumber[handle] : handle;
      if (!isObject(timeout) || !(#timer in timeout)) return;
      timeout.#isCleared = true;
      delete timeoutsByNumber[timeout.#number];
      loop().cancel(timeout.#timer);
    };
  }

  #start(): void {
    if (!this.#isCleared) loop().schedule(this.#timer, this.#delay);
  }

  ref(): this {
    loop().setHold(this.#timer, true);
    return this;
  }

  unref(): this {
    loop().setHold(this.#timer, false);
    return this;
  }

  hasRef(): boolean {
    return this.#timer.holdsRun;
  }

  refresh(): this {
    this.#start();
    return this;
  }

  close(): this {
    clearTimeout(this);
    return this;
  }

  [Symbol.dispose](): void {
    clearTimeout(this);
  }

  [Symbol.toPrimitive](): number {
    this.#number ||= ++lastNumber;
    if (this.#timer.position >= 0) timeoutsByNumber[this.#number] = this;
    return this.#number;
  }
}

class Immediate {
  #callback: Callable | null;
  #hasRef = true;

  constructor(callback: Callable, values: unknown[]) {
    this.#callback = callback;
    loop().addImmediate(() => {
      if (this.#callback !== null) apply(this.#callback, this, values);
    });
  }

  static {
    clearImmediate = (handle) => {
      if (isObject(handle) && #callback in handle) handle.#callback = null;
    };
  }

  ref(): this {
    this.#hasRef = true;
    return this;
  }

  unref(): this {
    this.#hasRef = false;
    return this;
  }

  hasRef(): boolean {
    return this.#hasRef;
  }

  [Symbol.dispose](): void {
    clearImmediate(this);
  }
}

markAsHandle(Timeout.prototype);
markAsHandle(Immediate.prototype);
define(Timeout, "name", { value: "Timeout" });
define(Immediate, "name", { value: "Immediate" });

export const part = {
  setTimeout: (callback: unknown, delay?: unknown, ...values: unknown[]): Timeout =>
    new Timeout(requireCallback(callback), toDelay(delay), values, false),
  setInterval: (callback: unknown, delay?: unknown, ...values: unknown[]): Timeout =>
    new Timeout(requireCallback(callback), toDelay(delay), values, true),
  setImmediate: (callback: unknown, ...values: unknown[]): Immediate =>
    new Immediate(requireCallback(callback), values),
  clearTimeout: (handle?: unknown): void => clearTimeout(handle),
  clearInterval: (handle?: unknown): void => clearTimeout(handle),
  clearImmediate: (handle?: unknown): void => clearImmediate(handle),
};

const offerPromised = (name: "setTimeout" | "setImmediate"): void =>
  define(part[name], symbolFor("nodejs.util.promisify.custom"), {
    get: () => environment.part<Record<string, unknown>>("node-timers-promises")[name],
  });

offerPromised("setTimeout");
offerPromised("setImmediate");
