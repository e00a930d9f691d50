import { availableParallelism } from "node:os";
import type { Outcome } from "../../sandbox/job.js";
import { failedOutcome } from "../../sandbox/limits.js";
import { createRunner } from "../../sandbox/host/runner.js";
import type { Profiling } from "../../toolchain/bytecode/profiling.js";
import { wantsCoverage } from "../../toolchain/coverage/wanted.js";
import type { Execute } from "../main.js";
import type { Settings } from "../../project/options/settings.js";
import { readInputs, type Input } from "../../toolchain/run/inputs.js";
import { openLogs } from "../../toolchain/run/logs.js";
import type { RunReporter } from "../run/reporter.js";
import { createTextReporter } from "../run/text-reporter.js";
import { exitStatus } from "../exit-status.js";

const reporterFor = async (
  inputs: readonly Input[],
  { envelope }: Settings,
  available: number,
): Promise<RunReporter> => {
  if (envelope === undefined) return createTextReporter(inputs);
  const { createJsonReporter } = await import("../run/json-reporter.js");
  const workers = { used: Math.min(inputs.length, available), available };
  return createJsonReporter(inputs, workers, envelope === "compact-json");
};

const profilingFor = async (settings: Settings): Promise<Profiling | null> =>
  settings.profile === undefined && settings.profileOutput === undefined
    ? null
    : (await import("../../toolchain/bytecode/profiling.js")).startProfiling(settings);

export const execute: Execute = async (operands, project) => {
  const { settings } = project;
  const inputs = await readInputs(operands, project);
  const size = settings.jobs ?? availableParallelism();
  const reporter = await reporterFor(inputs, settings, size);
  const profiling = await profilingFor(settings);
  const logs = openLogs(
    settings,
    inputs.map(({ path }) => path),
  );
  const pool = createRunner({ size });
  const covering = wantsCoverage(settings)
    ? (await import("../../toolchain/coverage/collect.js")).withCoverage(pool)
    : null;
  const runner = covering ?? pool;

  const outcomeOf = (input: Input): Promise<Outcome> | Outcome => {
    if (input.job === null) return failedOutcome(input.error);
    const job = {
      ...input.job,
      completion: reporter.completionFor(input),
      capturesOutput: reporter.capturesOutput,
      onConsole: reporter.onConsole.bind(reporter, input),
    };
    return runner.run(logs.attach(profiling?.attach(job) ?? job, input.fileName));
  };

  const succeeds = async (input: Input): Promise<boolean> => {
    const outcome = await outcomeOf(input);
    profiling?.add(outcome);
    await reporter.onOutcome(input, outcome);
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
  }
};
