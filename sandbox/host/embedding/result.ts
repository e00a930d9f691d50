import { decode } from "../../../runtime/shim/wire/index.js";
import type { ConsoleEntry, Outcome } from "../../job.js";
import { failedOutcome, unplacedError } from "../../limits.js";
import { describeFailure } from "../services/services.js";
import { linesOf, streamsOf, toRunError, type RunError } from "../../results.js";

export interface RunResult {
  /** Whether `error` is null. */
  readonly ok: boolean;
  /** A copy of the completion value, or of what it resolved to. Undefined after an error. */
  readonly result: unknown;
  readonly error: RunError | null;
  /** Every line that the program printed, in order, also if it then failed. */
  readonly output: string[];
  readonly stdout: string;
  readonly stderr: string;
}

/** A realm has kinds of value that its host's engine may lack, such as `Float16Array`. */
const valueOf = ({ error, completion }: Outcome): Pick<RunResult, "result" | "error"> => {
  try {
    const result = completion?.copy === undefined ? undefined : decode(completion.copy);
    return { result, error: toRunError(error) };
  } catch (thrown) {
    const message = `The result cannot be copied: ${describeFailure(thrown).message}`;
    return { result: undefined, error: toRunError(unplacedError("TypeError", message)) };
  }
};

export const toResult = (outcome: Outcome, entries: readonly ConsoleEntry[]): RunResult => {
  const value = valueOf(outcome);
  return { ok: value.error === null, ...value, output: linesOf(entries), ...streamsOf(entries) };
};

/** For a run that never started, because a value of the host's could not cross. */
export const refusedResult = (thrown: unknown): RunResult => {
  const { name, message } = describeFailure(thrown);
  return toResult(failedOutcome(unplacedError(name, message)), []);
};
