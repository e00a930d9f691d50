// The build makes these names mean this in the parts of this folder, and in the ports that they
// hold, whatever the host or the program has put under them.

import { environment } from "../environment.js";
import type { Callable } from "../support/operations.js";
import { loop } from "../timers/loop.js";
import { currentProcess } from "./built-in.js";

/** The ports ask no more of it than this, and the real one would load more than they need. */
export const process = {
  env: {},
  cwd: (): string => currentProcess().cwd(),
  nextTick: (callback: Callable, ...values: unknown[]): void =>
    loop().addTick(() => callback(...values)),
  emitWarning: (warning: unknown): void => currentProcess().emitWarning(warning),
};

/** The one that asks the memory limit first. */
export const Uint8Array = /* @__PURE__ */ environment.global<Uint8ArrayConstructor>("Uint8Array");
