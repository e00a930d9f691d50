import { writeFileAtomically } from "../../project/files/write.js";
import type { BatchRun } from "../../toolchain/batch/batch.js";
import { checkReportPath } from "../../toolchain/batch/report-path.js";
import { runBenchmarks } from "../../toolchain/bench/bench.js";
import { StatusLine } from "../batch/status-line.js";
import { consoleFormat } from "../benchmarking/console-format.js";
import { csvFormat, jsonFormat, succeeded, textFormat } from "../benchmarking/formats.js";
import { errorsOf, fullName, type BenchmarkFile } from "../../toolchain/bench/run-file.js";
import { tuningFromEnvironment } from "../benchmarking/tuning.js";
import { paletteFor, printable } from "../colour.js";
import type { Execute } from "../main.js";
import type { Settings } from "../../project/options/settings.js";
import { readInputs } from "../../toolchain/run/inputs.js";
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

export const execute: Execute = async (operands, project) => {
  const { settings } = project;
  const { silent, benchFormat } = settings;
  checkReportPath(settings.output);
  const tuning = tuningFromEnvironment();
  const inputs = await readInputs(operands, project);
  const isJson = benchFormat.endsWith("json");
  const stream = silent || isJson ? null : benchFormat === "csv" ? process.stderr : process.stdout;
  const status = new StatusLine(!settings.noProgress);

  const { run, profile } = await runBenchmarks(inputs, settings, tuning, {
    keepsOutput: !silent && isJson,
    onConsole: (entry) => status.echo(entry, stream),
    onBenchmarkStart: (fileName, name) =>
      status.show(printable(`Measuring ${fileName}: ${fullName(name)}`)),
  }).finally(() => status.clear());

  report(run, settings);
  if (profile !== null) (await import("../profile/report.js")).reportProfile(profile, settings);
  return succeeded(run) ? exitStatus.success : exitStatus.failure;
};
