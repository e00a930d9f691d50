// https://nodejs.org/api/util.html. `inspect` and `format` are the console's: the `util` package's
// are those of Node 0.12.

import { apply } from "../../engine/primordials.js";
import { environment } from "../environment.js";
import type { part as inspection } from "../inspect/inspect.part.js";
import { customInspect, type InspectOptions } from "../inspect/options.js";
import type { Callable } from "../support/operations.js";
import { define, defineHidden } from "../support/properties.js";
import { loop } from "../timers/loop.js";
import { currentProcess } from "./built-in.js";
import { requireFunction } from "./errors.js";
import type { part as equality } from "./node-deep-equal.part.js";
import { types } from "./value-types.js";

const inspector = (): typeof inspection => environment.part("inspect");
const customPromisify = Symbol.for("nodejs.util.promisify.custom");

/** The second form is `inspect(value, showHidden, depth)`. */
const inspect = (value: unknown, options?: unknown, depth?: number | null): string => {
  if (typeof options === "object" && options !== null) {
    return inspector().inspect(value, options as Partial<InspectOptions>);
  }
  return inspector().inspect(value, depth === undefined ? {} : { depth });
};

const promisify = (original: Callable & { [customPromisify]?: Callable }): Callable => {
  const custom = requireFunction("original", original)[customPromisify];
  if (custom !== undefined) return custom;
  function promised(this: unknown, ...values: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const settle = (error: unknown, value: unknown) => (error ? reject(error) : resolve(value));
      apply(original, this, [...values, settle]);
    });
  }
  define(promised, "name", { value: original.name });
  defineHidden(promised, customPromisify, promised);
  return promised;
};

const callbackify = (original: (...values: unknown[]) => Promise<unknown>): Callable => {
  requireFunction("original", original);
  return function (this: unknown, ...values: unknown[]): void {
    const callback = requireFunction("last", values.pop() as Callable);
    apply(original, this, values).then(
      (value) => loop().addTick(() => callback(null, value)),
      (error) => {
        const failure = error || new Error("Promise was rejected with falsy value");
        loop().addTick(() => callback(failure));
      },
    );
  };
};

const deprecate = (original: Callable, message: string): Callable => {
  let hasWarned = false;
  return function (this: unknown, ...values: unknown[]): unknown {
    if (!hasWarned) currentProcess().emitWarning(message, "DeprecationWarning");
    hasWarned = true;
    return apply(original, this, values);
  };
};

export const part = {
  inspect: Object.assign(inspect, { custom: customInspect }),
  format: (...values: unknown[]): string => inspector().format(values),
  promisify: Object.assign(promisify, { custom: customPromisify }),
  callbackify,
  deprecate,
  types,
  isArray: Array.isArray,
  isDeepStrictEqual: (left: unknown, right: unknown): boolean =>
    environment.part<typeof equality>("node-deep-equal").isDeepStrictEqual(left, right),
  inherits(child: Callable, parent: Callable): void {
    defineHidden(requireFunction("ctor", child), "super_", requireFunction("superCtor", parent));
    Object.setPrototypeOf(child.prototype, parent.prototype);
  },
  /** Node's are silent too, unless its own environment asks. */
  debuglog: (): Callable => Object.assign(() => {}, { enabled: false }),
  /** Output is never a terminal. */
  styleText: (_style: unknown, text: string): string => text,
  stripVTControlCharacters: (text: string): string =>
    // oxlint-disable-next-line no-control-regex
    text.replace(/(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g, ""),
  get TextEncoder(): unknown {
    return environment.global("TextEncoder");
  },
  get TextDecoder(): unknown {
    return environment.global("TextDecoder");
  },
};
