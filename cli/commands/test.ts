import type { Runner } from "../../sandbox/job.js";
import { createRunner } from "../../sandbox/host/runner.js";
import type { Execute } from "../main.js";
import { standardInput } from "../../project/entry.js";
import type { Project } from "../../project/project.js";
import { readInputs } from "../../toolchain/run/inputs.js";
import { findTests } from "../../toolchain/test/find-tests.js";
import { jobCountOf } from "../../toolchain/test/test.js";
import { runRound } from "../testing/round.js";
import { exitStatus } from "../exit-status.js";
import { UsageError } from "../../project/usage-error.js";

/** `onLookUp` hears of every path that the result depends on. */
const runTests = async (
  runner: Runner,
  operands: readonly string[],
  project: Project,
  onLookUp?: (path: string) => void,
): Promise<number> => {
  const { paths, folders } = findTests(operands, project.settings);
  for (const path of [...paths, ...folders]) onLookUp?.(path);
  const inputs = paths.length === 0 ? [] : await readInputs(paths, project, onLookUp);
  const succeeded = await runRound(runner, inputs, project.settings);
  return succeeded ? exitStatus.success : exitStatus.failure;
};

const watchTests = async (
  runner: Runner,
  operands: readonly string[],
  firstProject: Project,
): Promise<never> => {
  if (operands.includes(standardInput)) throw new UsageError("--watch cannot watch standard input");
  const [{ Watcher }, { reportFailure }] = await Promise.all([
    import("../../project/files/watcher.js"),
    import("../report-failure.js"),
  ]);
  const watcher = new Watcher();
  // It only grows: a round that fails early must not forget the file that will mend it.
  const watched = new Set<string>();
  const note = (path: string): void => void watched.add(path);

  let project = firstProject;
  await runTests(runner, operands, project, note);
  for (;;) {
    project.configPaths.forEach(note);
    process.stderr.write("\nWatching for changes. Press Ctrl-C to stop.\n");
    await watcher.next(watched);
    try {
      project = project.reloaded();
      await runTests(runner, operands, project, note);
    } catch (error) {
      reportFailure(error);
    }
  }
};

export const execute: Execute = async (operands, project) => {
  const runner = createRunner({ size: jobCountOf(project.settings) });
  try {
    return await (project.settings.watch ? watchTests : runTests)(runner, operands, project);
  } finally {
    await runner.close();
  }
};
