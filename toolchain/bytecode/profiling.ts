// `goccia run --profile`.

import type { Job, Outcome } from "../../sandbox/job.js";
import type { MachineSettings, Measurements } from "../../vm/profile/measurements.js";
import { checkReportPath } from "../batch/report-path.js";
import type { Settings } from "../../project/options/settings.js";
import { UsageError } from "../../project/usage-error.js";

export interface Profiling {
  attach(job: Job): Job;
  add(outcome: Outcome): void;
  /** One for each run that started and was not stopped by a limit. */
  readonly runs: readonly Measurements[];
}

export const startProfiling = ({
  profile = "all",
  profileFormat,
  profileOutput,
}: Settings): Profiling => {
  checkReportPath(profileOutput, "profile");
  const isFlameGraph = profileFormat === "flamegraph";
  if (isFlameGraph && profileOutput === undefined) {
    throw new UsageError(
      "--profile-format=flamegraph needs a file to write",
      "Add --profile-output=FILE",
    );
  }
  const backendSettings: MachineSettings = {
    profile: { opcodes: profile !== "functions", functions: profile !== "opcodes" || isFlameGraph },
  };
  const runs: Measurements[] = [];
  return {
    attach: (job) => ({ ...job, mode: "bytecode", backendSettings }),
    add({ reports }) {
      if (reports.bytecode !== undefined) runs.push(reports.bytecode as Measurements);
    },
    runs,
  };
};
