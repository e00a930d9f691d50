// `goccia test --output=json`. Programs depend on every key.

import { toRunError } from "../../sandbox/results.js";
import { commonMembers, runMembers } from "../batch/envelope.js";
import { toNanoseconds } from "../batch/quantities.js";
import type { Settings } from "../../project/options/settings.js";
import { failuresOf, fullName, succeeded, tally } from "../../toolchain/test/results.js";
import type { FileResult, RunResult, TestResult } from "../../toolchain/test/results.js";

const totalsOf = (files: readonly FileResult[], milliseconds: number) => {
  const totals = tally(files);
  return {
    ...totals,
    totalTests: totals.passed + totals.failed + totals.skipped,
    durationNanoseconds: toNanoseconds(milliseconds),
  };
};

const describeTest = (test: TestResult) => ({
  name: fullName(test),
  status: test.status,
  durationNanoseconds: toNanoseconds(test.milliseconds),
  errors: test.errors.map((error) => ({ ...toRunError(error), ...error.comparison })),
});

const summariseFile = (file: FileResult) => {
  const failures = failuresOf(file);
  const error = failures.find(({ path }) => path.length === 0)?.errors[0] ?? null;
  return {
    fileName: file.fileName,
    ok: failures.length === 0,
    ...totalsOf([file], file.milliseconds),
    error: toRunError(error),
    errorMessage: error?.message ?? "",
    failedTests: failures.map(
      (test) => `${fullName(test) || file.fileName}: ${test.errors[0].message}`,
    ),
  };
};

export const jsonReport = (run: RunResult, settings: Settings, compact: boolean): string => {
  const { files, milliseconds } = run;
  const results = files.map(summariseFile);
  const report = {
    ok: succeeded(run),
    totalFiles: files.length,
    ...totalsOf(files, milliseconds),
    error: results.find(({ error }) => error !== null)?.error ?? null,
    ...runMembers(run, settings, compact),
    files: files.map((file, index) => ({
      ...results[index],
      ...commonMembers([file], settings, compact),
      tests: file.tests.map(describeTest),
    })),
    // The original engine has the files under both names.
    results,
  };
  return `${JSON.stringify(report)}\n`;
};
