import { writeFileAtomically } from "../../project/files/write.js";
import type { Runner } from "../../sandbox/job.js";
import { createRunner } from "../../sandbox/host/runner.js";
import type { Batch, BatchRun } from "../../toolchain/batch/batch.js";
import { inParallel } from "../../toolchain/batch/in-parallel.js";
import { checkReportPath } from "../batch/report-path.js";
import { StatusLine } from "../batch/status-line.js";
import { consoleFormat } from "../benchmarking/console-format.js";
import { csvFormat, jsonFormat, succeeded, textFormat } from "../benchmarking/formats.js";
import { errorsOf, runBenchmarkFile, type BenchmarkFile } from "../../toolchain/bench/run-file.js";
import { tuningFromEnvironment } from "../benchmarking/tuning.js";
import type { Profiling } from "../bytecode/profiling.js";
import { paletteFor } from "../colour.js";
import type { Execute } from "../main.js";
import type { Settings } from "../../project/options/settings.js";
import { readInputs } from "../../toolchain/run/inputs.js";
import { openLogs } from "../run/logs.js";
import { showError } from "../run/show-error.js";
import { exitStatus } from "../exit-status.js";

const render = (run: BatchRun<BenchmarkFile>, settings: Settings): string => {
  switch (settings.benchFormat) {
    case "console":
      return consoleFormat(run, paletteFor(settings.output === undefined ? process.stdout : null));
    case "text":
      return textFormat(run);
    case "csv":
      return csvFormat(run);
    default:
      return jsonFormat(run, settings, settings.benchFormat === "compact-json");
  }
};

const report = (run: BatchRun<BenchmarkFile>, settings: Settings): void => {
  const errors = run.files.flatMap(errorsOf);
  for (const error of errors) process.stderr.write(`${showError(error)}\n\n`);
  if (errors.length === 0 && !succeeded(run)) {
    process.stderr.write(
      'error: No benchmark was found\n  Suggestion: Declare one with bench("name", () => { ... })\n',
    );
  }
  if (settings.output === undefined) process.stdout.write(render(run, settings));
  else writeFileAtomically(settings.output, render(run, settings));
};

const profiled = (runner: Runner, profiling: Profiling): Batch["runner"] => ({
  async run(job) {
    const outcome = await runner.run(profiling.attach(job));
    profiling.add(outcome);
    return outcome;
  },
});

export const execute: Execute = async (operands, project) => {
  const { settings } = project;
  const { silent, benchFormat } = settings;
  checkReportPath(settings.output);
  const tuning = tuningFromEnvironment();
  const inputs = await readInputs(operands, project);
  // Files that run at once compete for the processor, so that has to be asked for.
  const jobs = settings.jobs ?? 1;
  const isJson = benchFormat.endsWith("json");
  const profiling =
    (settings.profile ?? settings.profileOutput) === undefined
      ? null
      : (await import("../bytecode/profiling.js")).startProfiling(settings);
  const runner = createRunner({ size: jobs });
  const batch: Batch = {
    runner: profiling === null ? runner : profiled(runner, profiling),
    logs: openLogs(
      settings,
      inputs.map(({ path }) => path),
    ),
    status: new StatusLine(!settings.noProgress),
    outputStream: silent || isJson ? null : benchFormat === "csv" ? process.stderr : process.stdout,
    keepsOutput: !silent && isJson,
  };

  const start = performance.now();
  const files = await inParallel(inputs, jobs, (input) =>
    runBenchmarkFile(batch, input, tuning),
  ).finally(() => {
    batch.status.clear();
    batch.logs.close();
    return runner.close();
  });
  const run = { files, jobs, milliseconds: performance.now() - start };
  report(run, settings);
  profiling?.finish();
  return succeeded(run) ? exitStatus.success : exitStatus.failure;
};
