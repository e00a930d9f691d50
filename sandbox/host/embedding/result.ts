import { decode } from "../../../runtime/shim/wire/index.js";
import type { ConsoleEntry, Outcome, Usage } from "../../job.js";
import { failedOutcome, unplacedError } from "../../limits.js";
import type { Journal } from "../journal/journal.js";
import { nameOfFunction } from "../services/function-ids.js";
import { changesOf, type Changes } from "../services/system/changes.js";
import { callIdOf } from "./current-call.js";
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
  /** The bytes of each file that the run wrote, or null for one that it removed, by path. */
  readonly changes: Changes;
  /** Present if the source has a mistake that need not end in an error: a missing `await`. */
  readonly warnings?: readonly string[];
  readonly usage: Usage;
  /** Present if the run waits for answers. Then `error` is a `PausedError`. */
  readonly paused?: Paused;
}

export interface Paused {
  /** For `resume`, in this process or another. It is not encrypted. */
  readonly state: string;
  readonly calls: readonly PausedCall[];
}

export interface PausedCall {
  /** Its key in `answers`. */
  readonly id: string;
  /** As the program names the function: "tools.pay". */
  readonly name: string;
  readonly args: unknown[];
  /** What was given to `pause`. */
  readonly detail: unknown;
}

const noUsage: Usage = { calls: 0, runningTime: 0, waitingTime: 0 };

const pausedIn = ({ paused }: Outcome, journal: Journal | undefined): Pick<RunResult, "paused"> => {
  if (paused === undefined || journal === undefined) return {};
  const calls = paused.map(({ id, parameters: [callee, values], detail }) => ({
    id: callIdOf(journal.header.runId, id),
    name: nameOfFunction(callee as string),
    args: decode(values as string) as unknown[],
    detail: decode(detail),
  }));
  return { paused: { state: journal.state, calls } };
};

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

export const toResult = (
  outcome: Outcome,
  entries: readonly ConsoleEntry[],
  journal?: Journal,
): RunResult => {
  const value = valueOf(outcome);
  return {
    ok: value.error === null,
    ...value,
    output: linesOf(entries),
    ...streamsOf(entries),
    changes: changesOf(outcome),
    ...(outcome.warnings && { warnings: outcome.warnings }),
    usage: outcome.usage ?? noUsage,
    ...pausedIn(outcome, journal),
  };
};

/** For a run that never started, because a value of the host's could not cross, or its state is unsound. */
export const refusedResult = (thrown: unknown): RunResult => {
  const { name, message } = describeFailure(thrown);
  return toResult(failedOutcome(unplacedError(name, message)), []);
};
