// What two runs of one program have to agree on.

import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import type { ConsoleEntry, Job, Mode, ProgramError, Runner } from "../../sandbox/job.js";
import { wholeLinesOf } from "../../sandbox/results.js";

/** All that can be seen of one run. */
export interface Observation {
  readonly mode: Mode;
  /** Those for standard error are marked. */
  readonly lines: readonly string[];
  readonly completion: string | null;
  readonly error: ProgramError | null;
}

export interface Difference {
  /** What differs: "line 3 of the output". */
  readonly subject: string;
  /** What each observation has there. */
  readonly texts: readonly string[];
}

/** The clock and the random seed are fixed, by a journal if there is one, or no two runs would agree. */
export const observe = async (runner: Runner, job: Job, mode: Mode): Promise<Observation> => {
  const entries: ConsoleEntry[] = [];
  const onConsole = (entry: ConsoleEntry): void => {
    job.onConsole?.(entry);
    entries.push(entry);
  };
  const deterministic = job.journal === undefined || job.deterministic;
  const settings = { mode, deterministic, capturesOutput: true, onConsole };
  const { error, completion } = await runner.run({ ...job, ...settings, completion: ["literal"] });
  const lines = wholeLinesOf(entries).map(({ stream, text }) =>
    stream === "stderr" ? `(stderr) ${text}` : text,
  );
  return { mode, lines, completion: completion?.literal ?? null, error };
};

/** For a bundle or for Node, which have no completion value, and their own words and places for errors. */
export const outlineOf = (
  lines: readonly string[],
  errorType: string | undefined,
): Observation => ({
  mode: "js",
  lines: [...lines, errorType === undefined ? "(no error)" : `(uncaught ${errorType})`],
  completion: null,
  error: null,
});

const engineErrorTypes = ["TypeError", "ReferenceError", "RangeError", "SyntaxError", "URIError"];

/** Anything else of those types is taken to come from the engine, or from one of its built-ins. */
const wasMadeByProgram = ({ type, phase, sourceText, line, column }: ProgramError): boolean => {
  if (phase !== "runtime" || !engineErrorTypes.includes(type)) return true;
  if (sourceText === null || line === null || column === null) return false;
  const written = new SourceFile("", sourceText).lineText(line).slice(column - 1);
  return new RegExp(`^(throw\\s+)?(new\\s+)?${type}\\b`).test(written);
};

/** Each backend gets to another point before a limit stops it. */
const wasCutShort = ({ error }: Observation): boolean =>
  error !== null &&
  (error.type === "TimeoutError" ||
    error.type === "InstructionLimitError" ||
    (error.type === "RangeError" &&
      /^(Memory limit|Out of memory|Maximum call stack)/.test(error.message)));

/** In `js` mode, an error that the host's engine raises has the host's wording and column. */
const sameError = (reference: Observation, other: Observation): boolean => {
  const [left, right] = [reference.error, other.error];
  if (left === null || right === null) return left === right;
  if (left.type !== right.type) return false;
  if (wasCutShort(reference) && wasCutShort(other)) return true;
  if (left.fileName !== right.fileName || left.line !== right.line) return false;
  if (other.mode === "js" && !wasMadeByProgram(left)) return true;
  return left.message === right.message && left.column === right.column;
};

const showError = (error: ProgramError | null): string => {
  if (error === null) return "(no error)";
  const place = error.line === null ? "" : `\nat ${error.fileName}:${error.line}:${error.column}`;
  return `${error.type}: ${error.message}${place}`;
};

const showEnd = ({ error }: Observation): string =>
  error === null ? "(the output ends)" : `(the output ends) ${showError(error)}`;

const outputDifference = (observations: readonly Observation[]): Difference | null => {
  const lengths = observations.map(({ lines }) => lines.length);
  const length = observations.every(wasCutShort) ? Math.min(...lengths) : Math.max(...lengths);
  for (let index = 0; index < length; index++) {
    if (observations.every(({ lines }) => lines[index] === observations[0].lines[index])) continue;
    const texts = observations.map(
      (observation) => observation.lines[index] ?? showEnd(observation),
    );
    return { subject: `line ${index + 1} of the output`, texts };
  }
  return null;
};

/** The first observation is the reference. */
export const firstDifference = (observations: readonly Observation[]): Difference | null => {
  const [reference] = observations;
  const inOutput = outputDifference(observations);
  if (inOutput !== null) return inOutput;
  if (!observations.every((other) => sameError(reference, other))) {
    return { subject: "the error", texts: observations.map(({ error }) => showError(error)) };
  }
  if (observations.every(({ completion }) => completion === reference.completion)) return null;
  return {
    subject: "the completion value",
    texts: observations.map(({ completion }) => `${completion}`),
  };
};
