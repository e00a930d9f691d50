// https://console.spec.whatwg.org/#formatter, with Node's specifiers.

import {
  getPrototypeOf,
  hasOwn,
  jsonStringify,
  parseFloat,
  parseInt,
} from "../../engine/primordials.js";
import { environment } from "../environment.js";
import { isObject } from "../support/operations.js";
import { ownValue } from "../support/properties.js";
import { matches, replaceMatches } from "../support/text.js";
import { inspect } from "./inspect.js";
import { formatNumber } from "./primitives.js";

const hasOwnToString = (value: object): boolean => {
  for (let link: object | null = value; link !== null; link = getPrototypeOf(link)) {
    if (!hasOwn(link, "toString")) continue;
    const owner = ownValue(link, "constructor");
    if (typeof owner !== "function") return true;
    return !matches(/^function (?!URL)[^.]*\[native code\]/, environment.sourceTextOf(owner));
  }
  return false;
};

const asString = (value: unknown): string => {
  if (typeof value === "number" || typeof value === "bigint") return formatNumber(value);
  const isOpaque = typeof value === "object" && isObject(value) && !hasOwnToString(value);
  return isOpaque ? inspect(value, { depth: 0 }) : String(value);
};

const asNumber = (value: unknown, convert: (value: string) => number): string => {
  if (typeof value === "symbol") return "NaN";
  return formatNumber(
    typeof value === "bigint" && convert !== parseFloat ? value : convert(value as string),
  );
};

const asJson = (value: unknown): string => {
  try {
    return `${jsonStringify(value)}`;
  } catch (error) {
    if (error instanceof TypeError && matches(/circular/, error.message)) return "[Circular]";
    throw error;
  }
};

const converters: Record<string, (value: unknown) => string> = {
  "%s": asString,
  "%d": (value) => asNumber(value, Number),
  "%i": (value) => asNumber(value, parseInt),
  "%f": (value) => asNumber(value, parseFloat),
  "%j": asJson,
  "%o": (value) => inspect(value, { depth: 4 }),
  "%O": (value) => inspect(value),
  "%c": () => "",
};

export const format = (values: readonly unknown[]): string => {
  let text = "";
  let next = 0;
  if (values.length > 1 && typeof values[0] === "string") {
    next = 1;
    text = replaceMatches(values[0], /%[sdifjoOc%]/g, (specifier) => {
      if (specifier === "%%") return "%";
      return next < values.length ? converters[specifier](values[next++]) : specifier;
    });
  }
  for (; next < values.length; next++) {
    const value = values[next];
    text += (next === 0 ? "" : " ") + (typeof value === "string" ? value : inspect(value));
  }
  return text;
};
