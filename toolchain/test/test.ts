import { usableProcessors } from "../../sandbox/host/supervisor/processors.js";
import type { Settings } from "../../project/options/settings.js";
import { UsageError } from "../../project/usage-error.js";
import type { TestingSettings } from "../../runtime/testing/events.js";
import type { Runner } from "../../sandbox/job.js";
import { runBatch, type Audience } from "../batch/batch.js";
import type { Coverage } from "../coverage/collect.js";
import { wantsCoverage } from "../coverage/wanted.js";
import type { Input } from "../run/inputs.js";
import { failuresOf, type FileResult, type RunResult } from "./results.js";
import { runTestFile } from "./run-file.js";

export interface TestAudience extends Audience {
  readonly onFileStart: (fileName: string) => void;
  readonly onFileEnd: (file: FileResult) => void;
}

export const jobCountOf = (settings: Settings): number => settings.jobs ?? usableProcessors();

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

/** One pass over the tests. There is coverage if the settings ask for it. */
export const runTests = async (
  runner: Runner,
  inputs: readonly Input[],
  settings: Settings,
  audience: TestAudience,
): Promise<{ run: RunResult; coverage: Coverage | null }> => {
  const testing = testingSettingsOf(settings);
  const covering = wantsCoverage(settings)
    ? (await import("../coverage/collect.js")).withCoverage(runner)
    : null;
  const plan = {
    runner: covering ?? runner,
    audience,
    inputs,
    settings,
    jobs: jobCountOf(settings),
  };
  let isStopped = false;

  const run = await runBatch(plan, async (batch, input) => {
    if (isStopped) return null;
    audience.onFileStart(input.fileName);
    const file = await runTestFile(batch, input, testing);
    audience.onFileEnd(file);
    isStopped ||= testing.stopAtFirstFailure && failuresOf(file).length > 0;
    return file;
  });
  const testFiles = run.files.filter(({ tests }) => tests.length > 0);
  return { run, coverage: covering?.coverage(testFiles.map(({ fileName }) => fileName)) ?? null };
};
