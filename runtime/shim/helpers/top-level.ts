// What the top level of an entry, a script or a session's entry leaves behind in its realm.

import { createObject, defineProperty } from "../../engine/primordials.js";
import { assignmentToConstant } from "./messages.js";
import type { Target } from "./variables.js";

/** The value of the last statement that had one. */
export const completion: Target = { value: undefined };

/** An accessor for each top-level variable that later scripts or entries can use. */
export const sharedScope: Record<string, unknown> = /* @__PURE__ */ createObject(null);

const refuseWrite = (): never => {
  throw assignmentToConstant();
};

export const shareVariable = (
  name: string,
  get: () => unknown,
  set: (value: unknown) => void = refuseWrite,
): void => {
  const descriptor = { __proto__: null, get, set, enumerable: true, configurable: true };
  defineProperty(sharedScope, name, descriptor);
};

/** A free name as a target: the shared variable if there is one, else the global. */
export const sharedTarget = (
  name: string,
  readGlobal: () => unknown,
  writeGlobal: (value: unknown) => void,
): Target => ({
  get value() {
    return name in sharedScope ? sharedScope[name] : readGlobal();
  },
  set value(value) {
    if (name in sharedScope) sharedScope[name] = value;
    else writeGlobal(value);
  },
});
