// https://tc39.es/ecma262/#sec-error.iserror

import { environment } from "../environment.js";
import { tagOf } from "../support/kinds.js";
import { isObject } from "../support/operations.js";
import { inherits } from "../support/properties.js";

const isError = (value: unknown): boolean => {
  if (!isObject(value)) return false;
  if (environment.host !== null) return environment.host.operate("isError", value) === true;
  // In a bundle, a tag hides the slot from `Object.prototype.toString`.
  return Symbol.toStringTag in value ? inherits(value, Error.prototype) : tagOf(value) === "Error";
};

export const part = { Error: { isError } };
