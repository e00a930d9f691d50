// The limits that no flag changes, and the error in which each limit ends.

import type { Outcome, ProgramError } from "./job.js";

export const megabyte = 1024 * 1024;

export { maxModules, maxSourceLength } from "../compiler/limits.js";

/** For one run whose output is kept rather than streamed. */
export const maxCapturedCharacters = 16 * megabyte;
export const maxCapturedEntries = 1_000_000;

/** About the length of its text. Past it a run goes on, but alone in its child, and cannot pause. */
export const maxJournalSize = 32 * megabyte;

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

export const outOfRunningTime = (cpuTimeout: number): ProgramError =>
  unplacedError(
    "TimeoutError",
    `Execution ran for more than ${cpuTimeout}ms, not counting its waits`,
    doLess,
  );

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

export const resultTooLarge = (size: number, limit: number): ProgramError =>
  unplacedError(
    "RangeError",
    `The result takes ${size} bytes, which exceeds the limit of ${limit}`,
    "Return a summary instead",
  );

export const journalTooLarge = (): ProgramError =>
  unplacedError(
    "RangeError",
    `The run cannot pause: its journal has outgrown the limit of ${maxJournalSize / megabyte} MB`,
    "Pass less data between the script and the host before the call that pauses",
  );

export const queueFull = (maxQueued: number): ProgramError =>
  unplacedError(
    "QueueFullError",
    `The sandbox is full, and so is its queue of ${maxQueued} runs`,
    "Try again later, or raise 'concurrency' or 'maxQueued'",
  );

export const aborted = (message = "The run was cancelled"): ProgramError =>
  unplacedError("AbortError", message);

/** The sandbox failed, and not the program. */
export const sandboxFailure = (message: string): ProgramError =>
  unplacedError("SandboxError", message);
