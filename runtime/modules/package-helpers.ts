// What compiler/instrument/package-globals.ts calls. It is evaluated before the shim hides anything.

import { globalObject } from "../engine/primordials.js";

const NativeEvalError = EvalError;

const hiddenGlobals = {
  __proto__: null,
  parseInt,
  parseFloat,
  isNaN,
  isFinite,
  escape,
  unescape,
  eval(): never {
    throw new NativeEvalError("Code cannot be made from a string: there is no 'eval'");
  },
};

export const packageHelpers = {
  hiddenGlobals,
  hiddenOr: (value: unknown): unknown => (value === globalObject ? hiddenGlobals : value),
  processOrNone: (): unknown =>
    (globalObject as { process?: unknown }).process ?? { env: { __proto__: null } },
};
