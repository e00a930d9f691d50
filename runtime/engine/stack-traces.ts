// Gives errors the program's frames. The realm's `Error.stackTraceLimit` is locked to
// `undefined`, so the host leaves each new error a `stack` without a value.

import type { StackFrame } from "./contract.js";
import { describeValue } from "./errors.js";
import { asMethod, defineData, isObject, Stamp } from "./objects.js";
import {
  construct,
  errorPrototype,
  errorToString,
  getOwnPropertyDescriptor,
  hasOwn,
  isPrototypeOf,
  NativeTypeError,
  reflectDefineProperty,
  reflectSet,
  sameValue,
  setHas,
} from "./primordials.js";
import { hideShells } from "./shell-text.js";

/** As many as V8 keeps by default. */
export const mostFrames = 10;

/**
 * The running frames, innermost first and at most `mostFrames`. With `above`, only those
 * outside the innermost call of that function, or all of them if it is not being called.
 */
export type CaptureFrames = (above: unknown) => readonly StackFrame[];

export const formatStack = (header: string, frames: readonly StackFrame[]): string => {
  let text = header;
  for (let index = 0; index < frames.length; index++) {
    const { functionName, fileName, line, column } = frames[index];
    text += `\n    at ${functionName ?? "<anonymous>"} (${fileName}:${line}:${column})`;
  }
  return text;
};

/** A function that took its name from a computed key has none in its code. */
export const frameNameOf = (nameInCode: string, callable: object | null): string => {
  if (nameInCode !== "" || callable === null) return nameInCode;
  const descriptor = getOwnPropertyDescriptor(callable, "name");
  const name: unknown = descriptor && hasOwn(descriptor, "value") && descriptor.value;
  return typeof name === "string" ? name : "";
};

export const headerOf = (error: object): string => {
  try {
    return errorToString(error);
  } catch {
    return "Error";
  }
};

/** Like the host's, the text is made on the first read, when a subclass has set its `name`. */
const defineStack = (error: object, frames: readonly StackFrame[]): boolean => {
  let isKnown = false;
  let stack: unknown;
  const keep = (value: unknown): void => {
    isKnown = true;
    stack = value;
  };
  const get = (): unknown => {
    if (!isKnown) keep(formatStack(headerOf(error), frames));
    return stack;
  };
  function set(this: unknown, value: unknown): void {
    // An object that inherits from the error gets a stack of its own, as with a data property.
    if (isObject(this) && !hasOwn(this, "stack")) defineData(this, "stack", value);
    else keep(value);
  }
  const descriptor = { __proto__: null, get, set, enumerable: false, configurable: true };
  return reflectDefineProperty(error, "stack", descriptor);
};

class Traced extends Stamp {
  #frames: readonly StackFrame[];

  constructor(error: object, frames: readonly StackFrame[]) {
    super(error);
    this.#frames = frames;
  }

  static framesOf(value: unknown): readonly StackFrame[] | null {
    return isObject(value) && #frames in value ? value.#frames : null;
  }

  static trace(error: object, frames: readonly StackFrame[]): void {
    if (#frames in error) error.#frames = frames;
    else void new Traced(error, frames);
    defineStack(error, frames);
  }
}

/** Whether the host made this error, and nobody has given it a stack since. */
const lacksStack = (value: unknown): value is object => {
  try {
    return (
      isPrototypeOf(errorPrototype, value) &&
      hasOwn(value as object, "stack") &&
      (value as Error).stack === undefined
    );
  } catch {
    return false;
  }
};

const rewordMessage = (error: object): void => {
  const message: unknown = hasOwn(error, "message") && (error as Error).message;
  if (typeof message === "string") reflectSet(error, "message", hideShells(message));
};

const { call: functionCall, apply: functionApply } = Function.prototype;

const errorConstructorNames = [
  "Error",
  "AggregateError",
  "EvalError",
  "RangeError",
  "ReferenceError",
  "SuppressedError",
  "SyntaxError",
  "TypeError",
  "URIError",
];

/** One for each realm, made before the program runs. It replaces `Error.captureStackTrace`. */
export class ErrorTracer {
  readonly #capture: CaptureFrames;
  readonly #errorConstructors = new Set<unknown>();
  #lastThrown: unknown = this;
  #lastThrownAt: readonly StackFrame[] = [];

  constructor(capture: CaptureFrames) {
    this.#capture = capture;
    for (const name of errorConstructorNames) {
      const constructor: unknown = Object.getOwnPropertyDescriptor(globalThis, name)?.value;
      if (constructor !== undefined) this.#errorConstructors.add(constructor);
    }
    const captureStackTrace = (target: unknown, above: unknown): void => {
      if (!isObject(target)) throw new NativeTypeError(`Invalid argument ${describeValue(target)}`);
      Traced.trace(target, capture(above));
    };
    defineData(Error, "captureStackTrace", captureStackTrace, asMethod);
  }

  /** Whether `called` has work to do after such a call. It runs no trap of a proxy. */
  mayMake(callee: unknown, receiver: unknown): boolean {
    const passesOn = callee === functionCall || callee === functionApply;
    return callee === construct || setHas(this.#errorConstructors, passesOn ? receiver : callee);
  }

  /** After a call gave `result`: `Error()`, `Error.call()` and `Reflect.construct` make errors too. */
  called(callee: unknown, receiver: unknown, values: readonly unknown[], result: unknown): void {
    if (typeof result !== "object" || !this.mayMake(callee, receiver)) return;
    if (callee === construct) this.made(values[0], result, values[values.length > 2 ? 2 : 0]);
    else Traced.trace(result as object, this.#capture(undefined));
  }

  /**
   * After `new` or `super()` gave `result`. An error's frames start outside the
   * constructor of `newTarget`. One that is never reported here is traced when thrown.
   */
  made(callee: unknown, result: unknown, newTarget: unknown): void {
    if (typeof result === "object" && setHas(this.#errorConstructors, callee)) {
      Traced.trace(result as object, this.#capture(callee === newTarget ? undefined : newTarget));
    }
  }

  /** At a `throw` statement. */
  throwing(value: unknown): void {
    this.#lastThrown = this;
    this.passing(value);
  }

  /** Wherever the engine catches something, while the frame that failed is still the innermost. */
  passing(value: unknown): void {
    if (Traced.framesOf(value) !== null || sameValue(value, this.#lastThrown)) return;
    const frames = this.#capture(undefined);
    if (lacksStack(value)) {
      rewordMessage(value);
      return Traced.trace(value, frames);
    }
    this.#lastThrown = value;
    this.#lastThrownAt = frames;
  }

  /** For `Backend.currentFrames`. */
  currentFrames(): readonly StackFrame[] {
    return this.#capture(undefined);
  }

  /** For `Backend.framesOf`. */
  framesOf(value: unknown): readonly StackFrame[] {
    return Traced.framesOf(value) ?? (sameValue(value, this.#lastThrown) ? this.#lastThrownAt : []);
  }
}
