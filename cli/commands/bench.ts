import { writeFileAtomically } from "../../project/files/write.js";
import type { BatchRun } from "../../toolchain/batch/batch.js";
import { checkReportPath } from "../../toolchain/batch/report-path.js";
import { runBenchmarks } from "../../toolchain/bench/bench.js";
import { StatusLine } from "../batch/status-line.js";
import { consoleFormat } from "../benchmarking/console-format.js";
import { csvFormat, jsonFormat, succeeded, textFormat } from "../benchmarking/formats.js";
import { errorsOf, fullName, type BenchmarkFile } from "../../toolchain/bench/run-file.js";
import { singleCall, tuningFromEnvironment } from "../benchmarking/tuning.js";
import { paletteFor, printable } from "../colour.js";
import type { Execute } from "../main.js";
import { flags } from "../../project/options/flags.js";
import type { Settings } from "../../project/options/settings.js";
import { readInputs } from "../../toolchain/run/inputs.js";
import { showError } from "../run/show-error.js";
import { exitStatus } from "../exit-status.js";

type Report = Pick<Settings, "benchFormat" | "output">;

/** As in the original engine, each `--format` is a report, and an `--output` belongs to the one before it. */
const reportsOf = (settings: Settings): Report[] => {
  const uses = settings.layers
    .at(-1)!
    .filter(({ flag }) => flag === flags.benchFormat || flag === flags.output);
  const reports = uses.flatMap(({ flag, value }, index): Report[] => {
    const output =
      uses[index + 1]?.flag === flags.output ? (uses[index + 1].value as string) : undefined;
    return flag === flags.benchFormat
      ? [{ benchFormat: value as Report["benchFormat"], output }]
      : [];
  });
  // Standard output has room for one, which is the last.
  const printed = reports.findLast(({ output }) => output === undefined);
  const written = reports.filter(({ output }) => output !== undefined);
  return reports.length < 2 || written.length === 0
    ? [settings]
    : [...written, ...(printed ? [printed] : [])];
};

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
  for (const { benchFormat, output } of reportsOf(settings)) {
    const text = render(run, { ...settings, benchFormat, output });
    if (output === undefined) process.stdout.write(text);
    else writeFileAtomically(output, text);
  }
};

export const execute: Execute = async (operands, project) => {
  const { profileDeterministic, profile: chosen } = project.settings;
  const settings: Settings = {
    ...project.settings,
    profile: chosen ?? (profileDeterministic ? "all" : undefined),
  };
  const { silent, benchFormat } = settings;
  for (const { output } of reportsOf(settings)) checkReportPath(output);
  const tuning = profileDeterministic ? singleCall : tuningFromEnvironment();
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
