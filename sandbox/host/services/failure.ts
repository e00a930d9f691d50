// What a program learns of a value that its host threw.

import { inspect } from "node:util";
import type { ServiceFailure } from "../../../runtime/realm/services.js";

const depthLimit = 3;
const entryLimit = 100;

const isPlain = (value: object): boolean => {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
};

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** No getter runs. */
const entriesOf = (value: object): [string, unknown][] =>
  Object.keys(value)
    .slice(0, entryLimit)
    .map((key) => [key, Object.getOwnPropertyDescriptor(value, key)?.value]);

const label = (text: string): object => ({ [inspect.custom]: () => `[${text}]` });

/** An instance within it, be it an error or a socket, shows its class alone. */
const pruned = (value: unknown, depth: number): unknown => {
  if (isPrimitive(value) || value instanceof Date) return value;
  if (typeof value === "function") return label("Function");
  const object = value as object;
  const isData = depth === 0 || Array.isArray(object) || isPlain(object);
  if (!isData || depth > depthLimit) return label(object.constructor?.name ?? "Object");
  const entries = entriesOf(object).map(([key, item]) => [key, pruned(item, depth + 1)]);
  return Array.isArray(object) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
};

const textOf = (thrown: unknown): string => {
  const canShowItself = !Array.isArray(thrown) && typeof Object(thrown).toString === "function";
  const own = canShowItself ? String(thrown) : null;
  if (own !== null && (isPrimitive(thrown) || !own.startsWith("[object "))) return own;
  return inspect(pruned(thrown, 0), { depth: null, breakLength: Infinity, compact: true });
};

const isField = ([key, value]: [string, unknown]): boolean =>
  !["name", "message", "stack"].includes(key) &&
  (value === null || ["string", "boolean"].includes(typeof value) || Number.isFinite(value));

/**
 * Of an error, the name and the message: no stack, no other property. A plain object is data
 * that the host chose to throw, so it shows its fields, and the simple ones are the error's too.
 */
export const describeFailure = (thrown: unknown): ServiceFailure => {
  try {
    const object = Object(thrown) as Partial<Error>;
    const { name, message } = object;
    const fields = isPlain(object) ? entriesOf(object).filter(isField) : [];
    return {
      name: typeof name === "string" && typeof message === "string" ? name : "Error",
      message: typeof message === "string" ? message : textOf(thrown),
      ...(fields.length > 0 && { fields: Object.fromEntries(fields) as ServiceFailure["fields"] }),
    };
  } catch {
    return { name: "Error", message: "The host threw a value that cannot be read" };
  }
};
