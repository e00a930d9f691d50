// https://tc39.es/ecma262/#sec-abstract-operations

import { construct, max, min, trunc } from "../../engine/primordials.js";

export type Callable = (...values: unknown[]) => unknown;
export type Properties = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is Properties =>
  (typeof value === "object" && value !== null) || typeof value === "function";

/** A value in a message, without running any of its code. */
export const describe = (value: unknown): string => {
  if (typeof value === "string") return `"${value}"`;
  return isObject(value)
    ? `#<${typeof value === "function" ? "Function" : "Object"}>`
    : String(value);
};

export const requireCallable = (value: unknown): Callable => {
  if (typeof value !== "function") throw new TypeError(`${describe(value)} is not a function`);
  return value as Callable;
};

export const requireObject = (value: unknown, role: string): Properties => {
  if (!isObject(value)) throw new TypeError(`${role} must be an object, not ${describe(value)}`);
  return value;
};

export const requireString = (value: unknown, role: string): string => {
  if (typeof value === "string") return value;
  throw new TypeError(`${role} must be a string, not ${describe(value)}`);
};

export const requireArguments = (count: number, needed: number, callee: string): void => {
  if (count >= needed) return;
  throw new TypeError(`${callee} requires ${needed} argument${needed === 1 ? "" : "s"}`);
};

export const getMethod = (value: unknown, key: PropertyKey): Callable | undefined => {
  const method = (value as Properties)[key];
  return method === undefined || method === null ? undefined : requireCallable(method);
};

/** https://tc39.es/ecma262/#sec-getoptionsobject */
export const optionsObject = (value: unknown): Properties =>
  value === undefined ? { __proto__: null } : requireObject(value, "The options");

export const toNumber = (value: unknown): number => +(value as number);

export const toText = (value: unknown): string => `${value as string}`;

export const toIntegerOrInfinity = (value: unknown): number => trunc(toNumber(value)) || 0;

export const toLength = (value: unknown): number =>
  min(max(toIntegerOrInfinity(value), 0), 2 ** 53 - 1);

export const toIndex = (value: unknown): number => {
  const index = toIntegerOrInfinity(value);
  if (index < 0 || index > 2 ** 53 - 1) throw new RangeError(`Invalid length or offset: ${index}`);
  return index;
};

/** Whether a brand-checking intrinsic accepts the value. */
export const passes = (check: (value: never) => unknown, value: unknown): boolean => {
  try {
    check(value as never);
    return true;
  } catch {
    return false;
  }
};

export const isConstructor = (value: unknown): value is new (...values: unknown[]) => Properties =>
  typeof value === "function" &&
  passes(() => construct(new Proxy(value, { construct: () => ({}) }), []), value);

/** https://tc39.es/ecma262/#sec-getprototypefromconstructor */
export const prototypeFrom = (constructor: object, fallback: object): object => {
  const { prototype } = constructor as Properties;
  return isObject(prototype) ? prototype : fallback;
};
