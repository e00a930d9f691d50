// One pass over the tests: all of `goccia test`, or one turn of `--watch`.

import { extensionOf } from "../../project/files/extensions.js";
import { writeFileAtomically } from "../../project/files/write.js";
import type { Settings } from "../../project/options/settings.js";
import type { Runner } from "../../sandbox/job.js";
import { checkReportPath } from "../../toolchain/batch/report-path.js";
import type { Input } from "../../toolchain/run/inputs.js";
import { foundNoTest, succeeded, type RunResult } from "../../toolchain/test/results.js";
import { runTests } from "../../toolchain/test/test.js";
import { StatusLine } from "../batch/status-line.js";
import { consoleReport, Progress } from "./console-report.js";

const machineReport = async (
  format: NonNullable<Settings["testReport"]>,
  run: RunResult,
  settings: Settings,
): Promise<string> =>
  format === "junit"
    ? (await import("./junit.js")).junitReport(run)
    : (await import("./json-report.js")).jsonReport(run, settings, format === "compact-json");

const report = async (run: RunResult, settings: Settings): Promise<void> => {
  const { testReport, testOutput, noResults } = settings;
  if (testReport !== undefined)
    process.stdout.write(await machineReport(testReport, run, settings));
  else if (!noResults && !foundNoTest(run)) process.stdout.write(await consoleReport(run));
  if (testOutput !== undefined) {
    const format = extensionOf(testOutput) === ".xml" ? "junit" : "json";
    writeFileAtomically(testOutput, await machineReport(format, run, settings));
  }
  if (foundNoTest(run)) {
    process.stderr.write(
      'error: No test was found\n  Suggestion: Name the files or folders that call test("name", () => { ... })\n',
    );
  }
};

/** Whether there were tests, and none failed. */
export const runRound = async (
  runner: Runner,
  inputs: readonly Input[],
  settings: Settings,
): Promise<boolean> => {
  const { silent, noProgress, testReport, testOutput } = settings;
  checkReportPath(testOutput);
  const isForPeople = testReport === undefined;
  const status = new StatusLine(!noProgress);
  const progress = new Progress(status, inputs.length, !noProgress && isForPeople);

  const { run, coverage } = await runTests(runner, inputs, settings, {
    keepsOutput: !silent && (testReport ?? testOutput) !== undefined,
    onConsole: (entry) => status.echo(entry, !silent && isForPeople ? process.stdout : null),
    onFileStart: (fileName) => progress.start(fileName),
    onFileEnd: (file) => progress.finish(file),
  }).finally(() => status.clear());

  await report(run, settings);
  if (coverage !== null) {
    const { reportCoverage } = await import("../coverage/reports.js");
    reportCoverage(coverage, settings, isForPeople ? process.stdout : process.stderr);
  }
  return succeeded(run);
};
