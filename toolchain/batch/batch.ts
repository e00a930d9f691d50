// What `test` and `bench` share: many files, each run under an extension in a realm of its own.

import type { ConsoleEntry, Job, Outcome, Runner } from "../../sandbox/job.js";
import { failedOutcome } from "../../sandbox/limits.js";
import type { Input } from "../run/inputs.js";
import type { Logs } from "../../cli/run/logs.js";
import type { StatusLine } from "../../cli/batch/status-line.js";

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

export interface Batch {
  readonly runner: Pick<Runner, "run">;
  readonly logs: Logs;
  readonly status: StatusLine;
  /** Where a program's standard output is shown as it is printed. Null shows neither stream. */
  readonly outputStream: NodeJS.WriteStream | null;
  readonly keepsOutput: boolean;
}

/** Runs one input, with `equip` adding the command's extension to its job. */
export const runInput = async (
  { runner, logs, status, outputStream, keepsOutput }: Batch,
  input: Input,
  equip: (job: Job) => Job,
): Promise<FileRun & Pick<Outcome, "error">> => {
  const { fileName } = input;
  const output: ConsoleEntry[] = [];
  const onConsole = (entry: ConsoleEntry): void => {
    if (keepsOutput) output.push(entry);
    const stream = outputStream && (entry.stream === "stdout" ? outputStream : process.stderr);
    if (stream) status.above(() => stream.write(`${entry.text}\n`));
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
