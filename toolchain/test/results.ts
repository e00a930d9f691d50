import type { Comparison, TestPath, TestStatus } from "../../runtime/testing/events.js";
import type { ProgramError } from "../../sandbox/job.js";
import type { BatchRun, FileRun } from "../batch/batch.js";

export interface TestError extends ProgramError {
  readonly comparison: Comparison | null;
}

export interface TestResult {
  /** Empty for a failure of the file as a whole. */
  readonly path: TestPath;
  readonly status: TestStatus;
  readonly assertions: number;
  readonly errors: readonly TestError[];
  readonly milliseconds: number;
}

export interface FileResult extends FileRun {
  /** A suite, a hook or a file that fails outside any test counts as one failed test. */
  readonly tests: readonly TestResult[];
}

export type RunResult = BatchRun<FileResult>;

export type Tally = Record<TestStatus | "assertions", number>;

export const tally = (files: readonly FileResult[]): Tally => {
  const totals = { passed: 0, failed: 0, skipped: 0, assertions: 0 };
  for (const { status, assertions } of files.flatMap(({ tests }) => tests)) {
    totals[status]++;
    totals.assertions += assertions;
  }
  return totals;
};

export const failuresOf = ({ tests }: FileResult): TestResult[] =>
  tests.filter(({ status }) => status === "failed");

export const fullName = ({ path }: TestResult): string => path.join(" > ");

export const foundNoTest = ({ files }: RunResult): boolean =>
  files.every(({ tests }) => tests.length === 0);

export const succeeded = (run: RunResult): boolean =>
  !foundNoTest(run) && tally(run.files).failed === 0;
