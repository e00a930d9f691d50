// Objects that show as one piece of text, before any properties: functions and errors.

import { environment } from "../environment.js";
import { arrays, getPrototypeOf, isArray, strings } from "../intrinsics.js";
import { filterList } from "../support/lists.js";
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
  const className = strings.trim(prefixOf(names, "Error"));
  const follower = stack.length > errorName.length ? stack[errorName.length] : ":";
  const isRegular =
    strings.endsWith(errorName, "Error") &&
    strings.startsWith(stack, errorName) &&
    (follower === ":" || follower === "\n");
  if (!isRegular || className === errorName) return stack;
  const head = strings.includes(className, errorName) ? className : `${className} [${errorName}]`;
  return head + strings.slice(stack, errorName.length);
};

export const errorBase = (error: Error, names: Names, inspection: Inspection): string => {
  const name = String(error.name ?? names.className ?? "Error");
  const message = String(error.message ?? "");
  const summary = message === "" ? name : `${name}: ${message}`;
  const stack = inspection.options.stacks && error.stack ? String(error.stack) : summary;
  const text = withClassName(stack, name, names);
  const messageEnd = strings.indexOf(text, message) + message.length;
  const hasFrames = strings.includes(text, "\n    at", messageEnd);
  return indentLines(hasFrames ? text : `[${text}]`, strings.repeat(" ", inspection.indentation));
};

/** Without what the stack already says, and with what the constructor hid. */
export const errorKeys = (error: Error, keys: PropertyKey[], base: string): PropertyKey[] => {
  const shown = filterList(keys, (key) => {
    const isInStack = key === "name" || key === "message" || key === "stack";
    return !isInStack || !strings.includes(base, String(error[key]));
  });
  if ("cause" in error && !isEnumerable(error, "cause")) arrays.push(shown, "cause");
  const { errors } = error as AggregateError;
  if (isArray(errors) && !isEnumerable(error, "errors")) arrays.push(shown, "errors");
  return shown;
};
