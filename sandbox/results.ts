// What the JSON envelope and the embedding API both say of a run.

import type { LocatedDiagnostic } from "../compiler/diagnostics/diagnostic.js";
import type { ConsoleEntry, ProgramError, UnawaitedCall } from "./job.js";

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
  /** For a text that does not compile: everything that is wrong with it, this error first. */
  readonly diagnostics?: readonly LocatedDiagnostic[];
}

export const toRunError = (error: ProgramError | null): RunError | null => {
  if (error === null) return null;
  const { type, message, line, column, fileName, suggestion, stack, diagnostics } = error;
  return {
    type,
    message,
    line,
    column,
    fileName,
    suggestion,
    stack,
    ...(diagnostics && { diagnostics }),
  };
};

export const printedText = ({ method, text }: Pick<ConsoleEntry, "method" | "text">): string =>
  method === "write" ? text : `${text}\n`;

/** In the order in which they were begun. */
export const wholeLinesOf = (
  entries: readonly ConsoleEntry[],
): Pick<ConsoleEntry, "stream" | "text">[] => {
  const lines: { readonly stream: ConsoleEntry["stream"]; text: string }[] = [];
  const unfinished: Partial<Record<ConsoleEntry["stream"], { text: string }>> = {};
  for (const { method, stream, text: printed } of entries) {
    for (const text of printed.split("\n")) {
      const line = unfinished[stream] ?? lines[lines.push({ stream, text: "" }) - 1];
      line.text += text;
      unfinished[stream] = method === "write" ? line : undefined;
    }
  }
  return lines;
};

export const linesOf = (entries: readonly ConsoleEntry[]): string[] =>
  wholeLinesOf(entries).map(({ text }) => text);

export const streamsOf = (entries: readonly ConsoleEntry[]) => {
  const textOf = (wanted: ConsoleEntry["stream"]): string =>
    entries.map((entry) => (entry.stream === wanted ? printedText(entry) : "")).join("");
  return { stdout: textOf("stdout"), stderr: textOf("stderr") };
};

export const adviceToAwait = ({ name, line }: UnawaitedCall): string =>
  `${name}() on line ${line} gives a promise: write 'await ${name}(...)'`;

/** The name in "x is not defined". */
export const undefinedNameIn = ({
  type,
  message,
}: Pick<RunError, "type" | "message">): string | undefined =>
  type === "ReferenceError" ? /^(\S+) is not defined$/.exec(message)?.[1] : undefined;
