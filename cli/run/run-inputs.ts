// What `goccia run` and `goccia replay` do with the programs that they have read.

import type { ConsoleEntry, Job, Outcome, Runner } from "../../sandbox/job.js";
import { failedOutcome } from "../../sandbox/limits.js";
import { createRunner } from "../../sandbox/host/runner.js";
import { usableProcessors } from "../../sandbox/host/supervisor/processors.js";
import type { Profiling } from "../../toolchain/bytecode/profiling.js";
import { wantsCoverage } from "../../toolchain/coverage/wanted.js";
import type { Settings } from "../../project/options/settings.js";
import type { Input } from "../../toolchain/run/inputs.js";
import type { Recording } from "../../toolchain/replay/record.js";
import { openLogs } from "../../toolchain/run/logs.js";
import type { RunReporter } from "./reporter.js";
import { createTextReporter } from "./text-reporter.js";
import { exitStatus } from "../exit-status.js";

const reporterFor = async (
  inputs: readonly Input[],
  { envelope }: Settings,
  available: number,
): Promise<RunReporter> => {
  if (envelope === undefined) return createTextReporter(inputs);
  const { createJsonReporter } = await import("./json-reporter.js");
  const workers = { used: Math.min(inputs.length, available), available };
  return createJsonReporter(inputs, workers, envelope === "compact-json");
};

const profilingFor = async (settings: Settings): Promise<Profiling | null> =>
  settings.profile === undefined && settings.profileOutput === undefined
    ? null
    : (await import("../../toolchain/bytecode/profiling.js")).startProfiling(settings);

export interface Observer {
  onStart?(job: Job): void;
  onConsole?(entry: ConsoleEntry): void;
  onOutcome(outcome: Outcome): void;
}

const recordingFor = async (
  { record }: Settings,
  inputs: readonly Input[],
): Promise<Recording | null> =>
  record === undefined
    ? null
    : (await import("../../toolchain/replay/record.js")).startRecording(record, inputs);

/** These need to see each import as it is made, so with them a program is compiled as usual. */
const cachingFor = async ({ cache, record, auditLog }: Settings, pool: Runner): Promise<Runner> =>
  cache === undefined || record !== undefined || auditLog !== undefined
    ? pool
    : (await import("../../toolchain/run/cache.js")).withCache(pool, cache);

/** Gives the exit status. */
export const runInputs = async (
  inputs: readonly Input[],
  settings: Settings,
  observer?: Observer,
): Promise<number> => {
  const size = settings.jobs ?? usableProcessors();
  const reporter = await reporterFor(inputs, settings, size);
  const profiling = await profilingFor(settings);
  const logs = openLogs(
    settings,
    inputs.map(({ path }) => path),
  );
  const recording = await recordingFor(settings, inputs);
  const pool = createRunner({ size });
  const covering = wantsCoverage(settings)
    ? (await import("../../toolchain/coverage/collect.js")).withCoverage(pool)
    : null;
  const runner = covering ?? (await cachingFor(settings, pool));

  const outcomeOf = (input: Input): Promise<Outcome> | Outcome => {
    if (input.job === null) return failedOutcome(input.error);
    const onConsole = (entry: ConsoleEntry): unknown => {
      observer?.onConsole?.(entry);
      return reporter.onConsole(input, entry);
    };
    const job = {
      ...(recording?.attach(input.job) ?? input.job),
      completion: reporter.completionFor(input),
      capturesOutput: reporter.capturesOutput,
      onConsole,
    };
    const logged = logs.attach(profiling?.attach(job) ?? job, input.fileName);
    observer?.onStart?.(logged);
    return runner.run(logged);
  };

  const succeeds = async (input: Input): Promise<boolean> => {
    const outcome = await outcomeOf(input);
    profiling?.add(outcome);
    observer?.onOutcome(outcome);
    await reporter.onOutcome(input, outcome);
    if (settings.writeChanges !== undefined && outcome.error === null)
      (await import("../../toolchain/run/write-changes.js")).writeChanges(
        settings.writeChanges,
        outcome,
      );
    return outcome.error === null;
  };

  try {
    const successes = await Promise.all(inputs.map(succeeds));
    reporter.finish();
    if (profiling !== null) {
      (await import("../profile/report.js")).reportProfile(profiling.runs, settings);
    }
    if (covering !== null) {
      const stream = settings.envelope === undefined ? process.stdout : process.stderr;
      (await import("../coverage/reports.js")).reportCoverage(
        covering.coverage(),
        settings,
        stream,
      );
    }
    return successes.includes(false) ? exitStatus.failure : exitStatus.success;
  } finally {
    await runner.close();
    logs.close();
    recording?.close();
  }
};
