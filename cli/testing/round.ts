// One pass over the tests: all of `goccia test`, or one turn of `--watch`.

import { availableParallelism } from "node:os";
import type { TestingSettings } from "../../runtime/testing/events.js";
import { extensionOf } from "../../project/files/extensions.js";
import { writeFileAtomically } from "../../project/files/write.js";
import type { Runner } from "../../sandbox/job.js";
import type { Batch } from "../../toolchain/batch/batch.js";
import { inParallel } from "../../toolchain/batch/in-parallel.js";
import { checkReportPath } from "../batch/report-path.js";
import { StatusLine } from "../batch/status-line.js";
import { wantsCoverage } from "../coverage/wanted.js";
import type { Settings } from "../../project/options/settings.js";
import type { Input } from "../../toolchain/run/inputs.js";
import { openLogs } from "../run/logs.js";
import { UsageError } from "../../project/usage-error.js";
import { consoleReport, Progress } from "./console-report.js";
import {
  failuresOf,
  foundNoTest,
  succeeded,
  type FileResult,
  type RunResult,
} from "../../toolchain/test/results.js";
import { runTestFile } from "../../toolchain/test/run-file.js";

export const jobCountOf = (settings: Settings): number => settings.jobs ?? availableParallelism();

const testingSettingsOf = ({ testNamePattern, exitOnFirstFailure }: Settings): TestingSettings => {
  try {
    const namePattern = testNamePattern === undefined ? null : new RegExp(testNamePattern).source;
    return { namePattern, stopAtFirstFailure: exitOnFirstFailure, resumeAt: 0 };
  } catch (error) {
    throw new UsageError(
      `-t takes a regular expression. ${(error as Error).message}`,
      "Put a backslash before ( ) [ ] * + ? to match the character itself",
    );
  }
};

const runFiles = async (
  batch: Batch,
  inputs: readonly Input[],
  settings: Settings,
): Promise<RunResult> => {
  const testing = testingSettingsOf(settings);
  const listsFiles = !settings.noProgress && settings.testReport === undefined;
  const progress = new Progress(batch.status, inputs.length, listsFiles);
  const jobs = jobCountOf(settings);
  const start = performance.now();
  let isStopped = false;

  const files = await inParallel(inputs, jobs, async (input): Promise<FileResult[]> => {
    if (isStopped) return [];
    progress.start(input.fileName);
    const file = await runTestFile(batch, input, testing);
    progress.finish(file);
    isStopped ||= testing.stopAtFirstFailure && failuresOf(file).length > 0;
    return [file];
  });
  return { files: files.flat(), jobs, milliseconds: performance.now() - start };
};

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
  const { silent, testReport, testOutput } = settings;
  checkReportPath(testOutput);
  const covering = wantsCoverage(settings)
    ? (await import("../../toolchain/coverage/collect.js")).withCoverage(runner)
    : null;
  const batch: Batch = {
    runner: covering ?? runner,
    logs: openLogs(
      settings,
      inputs.map(({ path }) => path),
    ),
    status: new StatusLine(!settings.noProgress),
    outputStream: silent || testReport !== undefined ? null : process.stdout,
    keepsOutput: !silent && (testReport ?? testOutput) !== undefined,
  };

  const run = await runFiles(batch, inputs, settings).finally(() => {
    batch.status.clear();
    batch.logs.close();
  });
  await report(run, settings);
  const testFiles = run.files
    .filter(({ tests }) => tests.length > 0)
    .map(({ fileName }) => fileName);
  covering?.report(settings, testReport === undefined ? process.stdout : process.stderr, testFiles);
  return succeeded(run);
};
