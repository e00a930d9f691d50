// Errors with Node's codes and words. https://nodejs.org/api/errors.html#nodejs-error-codes

import { environment } from "../environment.js";
import type { part as inspection } from "../inspect/inspect.part.js";
import { defineData, defineHidden } from "../support/properties.js";

export const withCode = <Kind extends Error>(error: Kind, code: string): Kind => {
  defineData(error, "code", code);
  return error;
};

const shown = (value: unknown): string =>
  environment.part<typeof inspection>("inspect").inspect(value, { depth: 0, maxStringLength: 25 });

const received = (value: unknown): string => {
  if (value === null || value === undefined) return `${value}`;
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value !== "object") return `type ${typeof value} (${shown(value)})`;
  return value.constructor?.name ? `an instance of ${value.constructor.name}` : shown(value);
};

/** `expected` completes "must be". */
export const invalidType = (name: string, expected: string, value: unknown): TypeError =>
  withCode(
    new TypeError(`The "${name}" argument must be ${expected}. Received ${received(value)}`),
    "ERR_INVALID_ARG_TYPE",
  );

export const invalidValue = (name: string, value: unknown, reason = "is invalid"): TypeError =>
  withCode(
    new TypeError(`The argument '${name}' ${reason}. Received ${shown(value)}`),
    "ERR_INVALID_ARG_VALUE",
  );

export const outOfRange = (name: string, range: string, value: unknown): RangeError =>
  withCode(
    new RangeError(
      `The value of "${name}" is out of range. It must be ${range}. Received ${shown(value)}`,
    ),
    "ERR_OUT_OF_RANGE",
  );

export const requireInteger = (
  name: string,
  value: unknown,
  least = 0,
  most = 2 ** 53 - 1,
): number => {
  if (typeof value !== "number") throw invalidType(name, "of type number", value);
  if (value % 1 !== 0) throw outOfRange(name, "an integer", value);
  if (value < least || value > most) throw outOfRange(name, `>= ${least} && <= ${most}`, value);
  return value;
};

export const requireFunction = <Callback>(name: string, value: Callback): Callback => {
  if (typeof value !== "function") throw invalidType(name, "of type function", value);
  return value;
};

/** What Node's functions reject with when their `signal` aborts. */
export const abortError = (cause: unknown): Error => {
  const error = withCode(new Error("The operation was aborted", { cause }), "ABORT_ERR");
  defineHidden(error, "name", "AbortError");
  return error;
};
