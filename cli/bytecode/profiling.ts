// `goccia run --profile`.

import { writeFileAtomically } from "../../project/files/write.js";
import type { Job, Outcome } from "../../sandbox/job.js";
import type { MachineSettings, Measurements } from "../../vm/profile/measurements.js";
import { collapseStacks, summarise } from "../../vm/profile/summary.js";
import { checkReportPath } from "../batch/report-path.js";
import { paletteFor } from "../colour.js";
import type { Settings } from "../../project/options/settings.js";
import { UsageError } from "../../project/usage-error.js";
import { formatProfile } from "./profile-tables.js";

export interface Profiling {
  attach(job: Job): Job;
  add(outcome: Outcome): void;
  /** Prints the tables on standard error, and writes the file that was asked for. */
  finish(): void;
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
    finish() {
      if (runs.length === 0) {
        process.stderr.write(
          "There is no profile: the program did not start, or a limit stopped it.\n",
        );
        return;
      }
      const summary = summarise(runs);
      process.stderr.write(formatProfile(summary, paletteFor(process.stderr)));
      if (profileOutput === undefined) return;
      const text = isFlameGraph ? collapseStacks(runs) : `${JSON.stringify(summary, null, 2)}\n`;
      writeFileAtomically(profileOutput, text);
    },
  };
};
