import { notDefined } from "../engine/errors.js";
import { globalObject, sameValue } from "../engine/primordials.js";

/**
 * Stands for a name that is neither declared nor one of Goccia's globals. It hides a global that
 * the host came with, but not one that the program has since put on `globalThis`.
 */
export const undeclared = (name: string) => {
  const isHostGlobal = name in globalObject && !(name in Object.prototype);
  let hostValue: unknown;
  try {
    hostValue = globalObject[name];
  } catch {
    // A browser refuses some of its own, such as `localStorage` in a sandboxed frame.
  }
  const isDefined = (): boolean => {
    try {
      return name in globalObject && !(isHostGlobal && sameValue(globalObject[name], hostValue));
    } catch {
      return false;
    }
  };
  return {
    get value(): unknown {
      if (!isDefined()) throw notDefined(name);
      return globalObject[name];
    },
    set value(value) {
      if (!isDefined()) throw notDefined(name);
      globalObject[name] = value;
    },
    /** For `typeof`, which does not throw. */
    get probe(): unknown {
      return isDefined() ? globalObject[name] : undefined;
    },
  };
};
