import type { Project } from "../../project/project.js";
import { createRunner } from "../../sandbox/host/runner.js";
import { modes, type ProgramError, type Runner } from "../../sandbox/job.js";
import type { Input } from "../run/inputs.js";
import { openLogs, type Logs } from "../run/logs.js";
import { firstDifference, observe, type Difference, type Observation } from "./compare.js";

export type Verdict = { readonly fileName: string; readonly agrees: boolean } & (
  | { readonly kind: "unreadable"; readonly error: ProgramError }
  /** The difference has a text for each of `ways`. */
  | {
      readonly kind: "different";
      readonly ways: readonly string[];
      readonly difference: Difference;
    }
  | { readonly kind: "same"; readonly error: Observation["error"] }
);

const judge = async (
  input: Input,
  runner: Runner,
  logs: Logs,
  project: Project,
): Promise<Verdict> => {
  const { fileName } = input;
  if (input.job === null)
    return { kind: "unreadable", fileName, agrees: false, error: input.error };

  const job = logs.attach(input.job, fileName);
  const observations = await Promise.all(modes.map((mode) => observe(runner, job, mode)));
  const difference = firstDifference(observations);
  if (difference !== null)
    return { kind: "different", fileName, agrees: false, ways: modes, difference };
  const [{ error }] = observations;
  // What does not compile has no bundle, and neither has a .gbc file or a journal.
  const hasBundle = (error?.phase ?? "runtime") === "runtime" && !job.compiled && !job.journal;
  if (input.settings.bundles && hasBundle) {
    const { differenceOfBundles } = await import("./compare-bundles.js");
    const found = await differenceOfBundles(project, runner, job, observations[0]);
    if (found !== null) return { kind: "different", fileName, agrees: false, ...found };
  }
  // Three sandboxes that failed have shown nothing about the program.
  return { kind: "same", fileName, agrees: error?.type !== "SandboxError", error };
};

/** Runs each input on every backend, and gives the verdicts in the inputs' order. */
export async function* compareInputs(
  inputs: readonly Input[],
  project: Project,
): AsyncGenerator<Verdict> {
  const { settings } = project;
  const logs = openLogs(
    settings,
    inputs.map(({ path }) => path),
  );
  const runner = createRunner({ size: settings.jobs });
  try {
    const verdicts = inputs.map((input) => judge(input, runner, logs, project));
    // A failure is raised below, in its turn.
    void Promise.allSettled(verdicts);
    for (const verdict of verdicts) yield await verdict;
  } finally {
    await runner.close();
    logs.close();
  }
}
