// Ways to stand in for a built-in while keeping its name, length and attributes.
// They run before the program does; only the traps need captured intrinsics.

import { construct, NativeProxy, setPrototypeOf } from "../../engine/primordials.js";

export type Constructor = new (...parameters: unknown[]) => object;

export const replaceValue = (owner: object, key: PropertyKey, value: unknown): void => {
  Object.defineProperty(owner, key, { value });
};

/** A handler without a prototype gains no trap from a patched `Object.prototype`. */
export const withTraps = <Target extends object>(
  target: Target,
  traps: ProxyHandler<Target>,
): Target => new NativeProxy(target, setPrototypeOf(traps, null));

/** Puts a stand-in wherever the program could find the constructor. */
export const replaceConstructor = (
  original: Constructor,
  traps: ProxyHandler<Constructor>,
): Constructor => {
  const standIn = withTraps(original, traps);
  if (original.prototype !== undefined) replaceValue(original.prototype, "constructor", standIn);
  if (Reflect.get(globalThis, original.name) === original) {
    replaceValue(globalThis, original.name, standIn);
  }
  return standIn;
};

/** `prepare` sees the arguments of each `new`, and gives those to go on with. */
export const beforeConstruction = (
  original: Constructor,
  prepare: (parameters: unknown[]) => unknown[],
  otherTraps: ProxyHandler<Constructor> = {},
): void => {
  const standIn: Constructor = replaceConstructor(original, {
    ...otherTraps,
    construct: (_, parameters, newTarget) =>
      construct(original, prepare(parameters), newTarget === standIn ? original : newTarget),
  });
};
