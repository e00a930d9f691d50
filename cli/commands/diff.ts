import { modes, type Runner } from "../../sandbox/job.js";
import { createRunner } from "../../sandbox/host/runner.js";
import { paletteFor, printable } from "../colour.js";
import { firstDifference, observe } from "../../toolchain/diff/compare.js";
import { sideBySide } from "../diff/side-by-side.js";
import type { Execute } from "../main.js";
import { readInputs, type Input } from "../../toolchain/run/inputs.js";
import { openLogs, type Logs } from "../run/logs.js";
import { exitStatus } from "../exit-status.js";

interface Verdict {
  readonly agrees: boolean;
  readonly report: string;
}

const judge = async (input: Input, runner: Runner, logs: Logs): Promise<Verdict> => {
  const { green, red, dim } = paletteFor(process.stdout);
  const name = printable(input.fileName);
  if (input.job === null)
    return { agrees: false, report: `${red("✗")} ${printable(input.error.message)}` };

  const job = logs.attach(input.job, input.fileName);
  const observations = await Promise.all(modes.map((mode) => observe(runner, job, mode)));
  const difference = firstDifference(observations);
  if (difference !== null) {
    const table = sideBySide(modes, difference.texts, (process.stdout.columns ?? 120) - 2);
    const heading = `${red("✗")} ${name}: the backends differ in ${difference.subject}`;
    return { agrees: false, report: [heading, ...table].join("\n  ") };
  }
  const [{ error }] = observations;
  const ending =
    error === null ? "" : dim(` (all end in ${printable(`${error.type}: ${error.message}`)})`);
  // Three sandboxes that failed have shown nothing about the program.
  const agrees = error?.type !== "SandboxError";
  return { agrees, report: `${agrees ? green("✓") : red("✗")} ${name}${ending}` };
};

export const execute: Execute = async (operands, project) => {
  const { settings } = project;
  if (settings.generate !== undefined) {
    return (await import("../diff/generated.js")).diffGenerated(project);
  }
  const inputs = await readInputs(operands, project);
  const logs = openLogs(
    settings,
    inputs.map(({ path }) => path),
  );
  const runner = createRunner({ size: settings.jobs });
  try {
    const verdicts = inputs.map((input) => judge(input, runner, logs));
    // A failure is raised below, in its turn.
    void Promise.allSettled(verdicts);
    let agreeing = 0;
    for await (const { agrees, report } of verdicts) {
      process.stdout.write(`${report}\n`);
      if (agrees) agreeing++;
    }
    const programs = inputs.length === 1 ? "program" : "programs";
    process.stdout.write(
      `The three backends agree on ${agreeing} of ${inputs.length} ${programs}.\n`,
    );
    return agreeing === inputs.length ? exitStatus.success : exitStatus.failure;
  } finally {
    await runner.close();
    logs.close();
  }
};
