// Objects that show as one piece of text, before any properties: functions and errors.

import { environment } from "../environment.js";
import {
  arrayPush,
  getPrototypeOf,
  isArray,
  stringEndsWith,
  stringIncludes,
  stringIndexOf,
  stringRepeat,
  stringSlice,
  stringStartsWith,
  stringTrim,
} from "../../engine/primordials.js";
import { filterList } from "../../engine/lists.js";
import { isEnumerable, ownValue } from "../support/properties.js";
import { indentLines, matches } from "../support/text.js";
import { type Names, prefixOf } from "./names.js";
import type { Inspection } from "./options.js";

const nameOf = (value: object): string => {
  const { name } = value as { name: unknown };
  return typeof name === "string" ? name : "";
};

/** A built-in constructor shows as a function. */
const isClass = (value: object): boolean =>
  ownValue(value, "prototype") !== undefined &&
  matches(/^(?:class\b(?!\s*\()|@)/, environment.sourceTextOf(value));

export const functionBase = (value: object, { className, tag }: Names): string => {
  const name = nameOf(value);
  if (isClass(value)) {
    const own = ownValue(value, "name") === undefined ? "" : name;
    const parent = getPrototypeOf(value);
    const parentName = parent === null ? "[null prototype]" : nameOf(parent);
    return `[class ${own || "(anonymous)"}${parentName === "" ? "" : ` extends ${parentName}`}]`;
  }
  const type = matches(/^(?:Async)?(?:Generator)?Function$/, className ?? "")
    ? className
    : "Function";
  const head = className === null ? `${type} (null prototype)` : type;
  const base = `[${head}${name === "" ? " (anonymous)" : `: ${name}`}]`;
  const derived = className === null || className === type ? "" : ` ${className}`;
  return base + derived + (tag === "" ? "" : ` [${tag}]`);
};

/** An error of a subclass that sets no `name` still shows the subclass. */
const withClassName = (stack: string, errorName: string, names: Names): string => {
  const className = stringTrim(prefixOf(names, "Error"));
  const follower = stack.length > errorName.length ? stack[errorName.length] : ":";
  const isRegular =
    stringEndsWith(errorName, "Error") &&
    stringStartsWith(stack, errorName) &&
    (follower === ":" || follower === "\n");
  if (!isRegular || className === errorName) return stack;
  const head = stringIncludes(className, errorName) ? className : `${className} [${errorName}]`;
  return head + stringSlice(stack, errorName.length);
};

export const errorBase = (error: Error, names: Names, inspection: Inspection): string => {
  const name = String(error.name ?? names.className ?? "Error");
  const message = String(error.message ?? "");
  const summary = message === "" ? name : `${name}: ${message}`;
  const stack = inspection.options.stacks && error.stack ? String(error.stack) : summary;
  const text = withClassName(stack, name, names);
  const messageEnd = stringIndexOf(text, message) + message.length;
  const hasFrames = stringIncludes(text, "\n    at", messageEnd);
  return indentLines(hasFrames ? text : `[${text}]`, stringRepeat(" ", inspection.indentation));
};

/** Without what the stack already says, and with what the constructor hid. */
export const errorKeys = (error: Error, keys: PropertyKey[], base: string): PropertyKey[] => {
  const shown = filterList(keys, (key) => {
    const isInStack = key === "name" || key === "message" || key === "stack";
    return !isInStack || !stringIncludes(base, String(error[key]));
  });
  if ("cause" in error && !isEnumerable(error, "cause")) arrayPush(shown, "cause");
  const { errors } = error as AggregateError;
  if (isArray(errors) && !isEnumerable(error, "errors")) arrayPush(shown, "errors");
  return shown;
};
