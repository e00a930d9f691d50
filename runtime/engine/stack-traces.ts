// Gives errors the program's frames. The realm's `Error.stackTraceLimit` is locked to
// `undefined`, so the host leaves each new error a `stack` without a value.

import type { StackFrame } from "./contract.js";
import { describeValue } from "./errors.js";
import { asMethod, defineData, isObject, Stamp } from "./objects.js";
import {
  errorPrototype,
  errorToString,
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
  const set = (value: unknown): void => {
    isKnown = true;
    stack = value;
  };
  const get = (): unknown => {
    if (!isKnown) set(formatStack(headerOf(error), frames));
    return stack;
  };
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

  /**
   * After `new`, `super()` or a call gave `result`. An error's frames start outside the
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

  /** For `Backend.framesOf`. */
  framesOf(value: unknown): readonly StackFrame[] {
    return Traced.framesOf(value) ?? (sameValue(value, this.#lastThrown) ? this.#lastThrownAt : []);
  }
}
