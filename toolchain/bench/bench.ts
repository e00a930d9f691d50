import type { Settings } from "../../project/options/settings.js";
import type { BenchmarkName, Tuning } from "../../runtime/benchmarking/results.js";
import { createRunner } from "../../sandbox/host/runner.js";
import type { Runner } from "../../sandbox/job.js";
import { runBatch, type Audience, type Batch, type BatchRun } from "../batch/batch.js";
import type { Profiling } from "../bytecode/profiling.js";
import type { Input } from "../run/inputs.js";
import { runBenchmarkFile, type BenchmarkFile } from "./run-file.js";

export interface BenchAudience extends Audience {
  readonly onBenchmarkStart: (fileName: string, name: BenchmarkName) => void;
}

const profiled = (runner: Runner, profiling: Profiling): Batch["runner"] => ({
  async run(job) {
    const outcome = await runner.run(profiling.attach(job));
    profiling.add(outcome);
    return outcome;
  },
});

/** There is a profile if the settings ask for one. */
export const runBenchmarks = async (
  inputs: readonly Input[],
  settings: Settings,
  tuning: Tuning,
  audience: BenchAudience,
): Promise<{ run: BatchRun<BenchmarkFile>; profile: Profiling["runs"] | null }> => {
  // Files that run at once compete for the processor, so that has to be asked for.
  const jobs = settings.jobs ?? 1;
  const profiling =
    (settings.profile ?? settings.profileOutput) === undefined
      ? null
      : (await import("../bytecode/profiling.js")).startProfiling(settings);
  const pool = createRunner({ size: jobs });
  const runner = profiling === null ? pool : profiled(pool, profiling);
  const run = await runBatch({ runner, audience, inputs, settings, jobs }, (batch, input) =>
    runBenchmarkFile(batch, input, tuning, (name) =>
      audience.onBenchmarkStart(input.fileName, name),
    ),
  ).finally(() => pool.close());
  return { run, profile: profiling?.runs ?? null };
};
