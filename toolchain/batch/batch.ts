// What `test` and `bench` share: many files, each run under an extension in a realm of its own.

import type { Settings } from "../../project/options/settings.js";
import type { ConsoleEntry, Job, Outcome, Runner } from "../../sandbox/job.js";
import { failedOutcome } from "../../sandbox/limits.js";
import type { Input } from "../run/inputs.js";
import { openLogs, type Logs } from "../run/logs.js";
import { inParallel } from "./in-parallel.js";

export interface FileRun extends Pick<Outcome, "timing" | "memory"> {
  readonly fileName: string;
  /** Empty unless a report includes it. */
  readonly output: readonly ConsoleEntry[];
  readonly milliseconds: number;
}

export interface BatchRun<File extends FileRun> {
  readonly files: readonly File[];
  readonly jobs: number;
  readonly milliseconds: number;
}

/** How a caller hears of what the files print. */
export interface Audience {
  /** Called as each line is printed. */
  readonly onConsole: (entry: ConsoleEntry) => void;
  /** Whether the results hold the lines too. */
  readonly keepsOutput: boolean;
}

export interface Batch {
  readonly runner: Pick<Runner, "run">;
  readonly logs: Logs;
  readonly audience: Audience;
}

/** Runs one input, with `equip` adding the command's extension to its job. */
export const runInput = async (
  { runner, logs, audience }: Batch,
  input: Input,
  equip: (job: Job) => Job,
): Promise<FileRun & Pick<Outcome, "error">> => {
  const { fileName } = input;
  const { keepsOutput } = audience;
  const output: ConsoleEntry[] = [];
  const onConsole = (entry: ConsoleEntry): void => {
    if (keepsOutput) output.push(entry);
    audience.onConsole(entry);
  };

  const start = performance.now();
  const { error, timing, memory } =
    input.job === null
      ? failedOutcome(input.error)
      : await runner.run(
          logs.attach(equip({ ...input.job, onConsole, capturesOutput: keepsOutput }), fileName),
        );
  return { fileName, output, error, timing, memory, milliseconds: performance.now() - start };
};

interface BatchPlan extends Omit<Batch, "logs"> {
  readonly inputs: readonly Input[];
  readonly settings: Settings;
  readonly jobs: number;
}

/** `runFile` gives null for a file that it passes over. */
export const runBatch = async <File extends FileRun>(
  { runner, audience, inputs, settings, jobs }: BatchPlan,
  runFile: (batch: Batch, input: Input) => Promise<File | null>,
): Promise<BatchRun<File>> => {
  const logs = openLogs(
    settings,
    inputs.map(({ path }) => path),
  );
  const start = performance.now();
  try {
    const files = await inParallel(inputs, jobs, (input) =>
      runFile({ runner, logs, audience }, input),
    );
    const milliseconds = performance.now() - start;
    return { files: files.filter((file) => file !== null), jobs, milliseconds };
  } finally {
    logs.close();
  }
};
