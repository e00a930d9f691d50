// What the JSON envelope and the embedding API both say of a run.

import type { ConsoleEntry, ProgramError } from "./job.js";

/** Why a run failed. */
export interface RunError {
  /** The error's name: "TypeError", "TimeoutError". */
  readonly type: string;
  readonly message: string;
  /** From 1. Null if the error has no place, as a timeout has none. */
  readonly line: number | null;
  readonly column: number | null;
  readonly fileName: string | null;
  /** What to write instead. */
  readonly suggestion: string | null;
  /** The program's frames alone. */
  readonly stack: string | null;
}

export const toRunError = (error: ProgramError | null): RunError | null => {
  if (error === null) return null;
  const { type, message, line, column, fileName, suggestion, stack } = error;
  return { type, message, line, column, fileName, suggestion, stack };
};

export const linesOf = (entries: readonly ConsoleEntry[]): string[] =>
  entries.flatMap(({ text }) => text.split("\n"));

export const streamsOf = (entries: readonly ConsoleEntry[]) => {
  const textOf = (wanted: ConsoleEntry["stream"]): string =>
    entries.map(({ stream, text }) => (stream === wanted ? `${text}\n` : "")).join("");
  return { stdout: textOf("stdout"), stderr: textOf("stderr") };
};

/** The name in "x is not defined". */
export const undefinedNameIn = ({
  type,
  message,
}: Pick<RunError, "type" | "message">): string | undefined =>
  type === "ReferenceError" ? /^(\S+) is not defined$/.exec(message)?.[1] : undefined;
