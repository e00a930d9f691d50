import type { ConsoleEntry, Outcome } from "../../sandbox/job.js";
import { linesOf, streamsOf, toRunError } from "../../sandbox/results.js";
import { buildIdentity } from "./build-identity.js";
import { memoryOf, timingOf } from "./envelope.js";
import type { Input } from "../../toolchain/run/inputs.js";
import type { RunReporter } from "./reporter.js";

interface FileRun {
  readonly entries: ConsoleEntry[];
  outcome: Outcome | null;
}

interface Workers {
  readonly used: number;
  readonly available: number;
}

/** Adds a member that is JSON already. It may nest too deeply to be parsed and written again. */
const withMember = (object: object, key: string, json: string): string =>
  `${JSON.stringify(object).slice(0, -1)},${JSON.stringify(key)}:${json}}`;

export const createJsonReporter = (
  inputs: readonly Input[],
  workers: Workers,
  isCompact: boolean,
): RunReporter => {
  const runs = new Map(
    inputs.map((input): [Input, FileRun] => [input, { entries: [], outcome: null }]),
  );

  /** What one file, and all of them together, both have. */
  const summarise = (summed: readonly Input[]) => {
    const entries = summed.flatMap((input) => runs.get(input)!.entries);
    const outcomes = summed.map((input) => runs.get(input)!.outcome!);
    const error = outcomes.find((outcome) => outcome.error !== null)?.error ?? null;
    const maxMemory = summed[0]?.job?.limits.maxMemory ?? 0;
    return {
      ok: error === null,
      ...(isCompact ? {} : streamsOf(entries)),
      output: linesOf(entries),
      error: toRunError(error),
      timing: timingOf(outcomes.map(({ timing }) => timing)),
      memory: isCompact
        ? undefined
        : memoryOf(
            outcomes.map(({ memory }) => memory),
            maxMemory,
          ),
    };
  };

  const describeFile = (input: Input): string => {
    const result = runs.get(input)!.outcome!.completion?.json ?? "null";
    return withMember({ fileName: input.fileName, ...summarise([input]) }, "result", result);
  };

  return {
    capturesOutput: true,
    completionFor: () => ["json"],
    onConsole: (input, entry) => void runs.get(input)!.entries.push(entry),
    onOutcome: (input, outcome) => void (runs.get(input)!.outcome = outcome),
    finish() {
      const { ok, ...summary } = summarise(inputs);
      const envelope = {
        ok,
        build: isCompact ? undefined : buildIdentity(),
        ...summary,
        workers: { ...workers, parallel: workers.used > 1 },
      };
      process.stdout.write(
        `${withMember(envelope, "files", `[${inputs.map(describeFile).join(",")}]`)}\n`,
      );
    },
  };
};
