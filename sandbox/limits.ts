// The limits that no flag changes, and the error in which each limit ends.

import type { Outcome, ProgramError } from "./job.js";

export const megabyte = 1024 * 1024;

/** In UTF-16 code units, for one module. */
export const maxSourceLength = 32 * megabyte;
export const maxModules = 50_000;
/** For one run whose output is kept rather than streamed. */
export const maxCapturedCharacters = 16 * megabyte;
export const maxCapturedEntries = 1_000_000;

/** An error that has no place in the program. */
export const unplacedError = (
  type: string,
  message: string,
  suggestion: string | null = null,
): ProgramError => ({
  type,
  message,
  fileName: null,
  line: null,
  column: null,
  suggestion,
  stack: null,
  phase: "runtime",
  sourceText: null,
});

export const noTime: Outcome["timing"] = { parse: 0, compile: 0, execute: 0 };

export const failedOutcome = (error: ProgramError, timing = noTime): Outcome => ({
  error,
  completion: null,
  reports: {},
  timing,
  memory: null,
});

const doLess = "Make sure that every loop and recursion ends, or do less in one run";

export const timedOut = (timeout: number): ProgramError =>
  unplacedError("TimeoutError", `Execution timed out after ${timeout}ms`, doLess);

export const outOfInstructions = (limit: number): ProgramError =>
  unplacedError(
    "InstructionLimitError",
    `Execution exceeded instruction limit of ${limit}`,
    doLess,
  );

export const memoryLimitMessage = (limit: number): string =>
  limit === 0 ? "Out of memory" : `Memory limit of ${limit} bytes exceeded`;

export const outOfMemory = (limit: number): ProgramError =>
  unplacedError("RangeError", memoryLimitMessage(limit));

export const tooMuchOutput = (): ProgramError =>
  unplacedError(
    "RangeError",
    `Output exceeded the limit of ${maxCapturedCharacters} characters or ${maxCapturedEntries} console calls`,
    "Print a summary instead",
  );

export const aborted = (message = "The run was cancelled"): ProgramError =>
  unplacedError("AbortError", message);

/** The sandbox failed, and not the program. */
export const sandboxFailure = (message: string): ProgramError =>
  unplacedError("SandboxError", message);
