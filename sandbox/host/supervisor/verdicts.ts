// The errors in which the host ends a run.

import type { ProgramError } from "../../job.js";
import { outOfMemory, sandboxFailure, timedOut, unplacedError } from "../../limits.js";
import type { HostCall } from "../../protocol.js";
import { nameOfFunction } from "../services/function-ids.js";
import type { Death } from "./child.js";

/** What V8 says as it aborts over an allocation. */
const exhaustion = /out of memory|allocation failed|invalid (size|array length|table size)/i;

export const wasOutOfMemory = ({ lastWords }: Death): boolean => exhaustion.test(lastWords);

export const diedOf = (death: Death, maxMemory: number): ProgramError => {
  if (wasOutOfMemory(death)) return outOfMemory(maxMemory);
  const detail = /^.*(?:Error|bad option|error while loading).*$/m.exec(death.lastWords)?.[0];
  const message = `The sandbox process ended unexpectedly (${death.cause})`;
  return sandboxFailure(detail ? `${message}: ${detail}` : message);
};

/** As a message names it. */
export const labelOf = ({ service, parameters: [first] }: HostCall): string => {
  if (service === "callFunction") return `${nameOfFunction(String(first))}()`;
  return service === "sleep" ? "a timer" : service;
};

export const timedOutWaiting = (timeout: number, call: HostCall): ProgramError => ({
  ...timedOut(timeout),
  ...call.site,
  message: `${timedOut(timeout).message} while waiting for ${labelOf(call)}`,
  suggestion:
    call.service === "sleep"
      ? "Clear the timers that are no longer needed, or wait for less"
      : "The call had not answered yet: ask for less, make slow calls at once, or raise --timeout",
});

export const outOfCalls = (limit: number, call: HostCall): ProgramError => ({
  ...unplacedError(
    "CallLimitError",
    `Execution exceeded the limit of ${limit} host calls, at ${labelOf(call)}`,
    "Make fewer calls: ask for several things in one, and keep what has been answered",
  ),
  ...call.site,
});

export const pausedError = (): ProgramError =>
  unplacedError("PausedError", "The run is paused until its calls are answered");

export const replayError = (message: string): ProgramError => unplacedError("ReplayError", message);

export const diverged = (
  expected: HostCall,
  instead: HostCall | "waited" | "ended",
): ProgramError => {
  const head = `The replay took another path: the journal's call ${expected.id} is to ${labelOf(expected)}`;
  if (typeof instead === "string") return replayError(`${head}, but the program ${instead}`);
  const isSame = labelOf(instead) === labelOf(expected);
  const what = isSame ? "gave it other arguments" : `called ${labelOf(instead)}`;
  return { ...replayError(`${head}, but the program ${what}`), ...instead.site };
};
