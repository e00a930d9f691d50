import { writeFileAtomically } from "../../project/files/write.js";
import { UsageError } from "../../project/usage-error.js";
import { changesOf } from "../../sandbox/host/services/system/changes.js";
import type { Outcome } from "../../sandbox/job.js";
import { checkReportPath } from "../../toolchain/batch/report-path.js";
import { diffOf } from "../../toolchain/seeded/diff.js";
import { SeededJobs } from "../../toolchain/seeded/job.js";
import { readSeeds } from "../../toolchain/seeded/seeds.js";
import type { Execute } from "../main.js";
import { runInputs } from "../run/run-inputs.js";

export const execute: Execute = async ([entry], project) => {
  const settings = project.trustedSettings;
  const { diff, diffFormat, diffOutput } = settings;
  if (diff && diffOutput === undefined && settings.envelope !== undefined)
    throw new UsageError("--diff and --output both print", "Write the diff with --diff-output");
  if (diffOutput !== undefined) checkReportPath(diffOutput, "diff");
  const seeds = readSeeds(settings);
  const jobs = new SeededJobs(project);
  const job = await jobs.create(entry, seeds);

  let outcome!: Outcome;
  const input = { path: entry, fileName: job.entryId, job, settings };
  const status = await runInputs([input], settings, {
    onStart: ({ onAudit }) => (jobs.onAudit = onAudit),
    onOutcome: (ending) => (outcome = ending),
  });
  if (!diff && diffOutput === undefined) return status;
  const text = diffOf(seeds, changesOf(outcome, true), diffFormat);
  if (diffOutput === undefined) process.stdout.write(text);
  else writeFileAtomically(diffOutput, text);
  return status;
};
