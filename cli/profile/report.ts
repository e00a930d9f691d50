import { writeFileAtomically } from "../../project/files/write.js";
import type { Settings } from "../../project/options/settings.js";
import type { Measurements } from "../../vm/profile/measurements.js";
import { collapseStacks, summarise } from "../../vm/profile/summary.js";
import { paletteFor } from "../colour.js";
import { formatProfile } from "./tables.js";

/** Prints the tables on standard error, and writes the file that was asked for. */
export const reportProfile = (
  runs: readonly Measurements[],
  { profileFormat, profileOutput }: Settings,
): void => {
  if (runs.length === 0) {
    process.stderr.write(
      "There is no profile: the program did not start, or a limit stopped it.\n",
    );
    return;
  }
  const summary = summarise(runs);
  process.stderr.write(formatProfile(summary, paletteFor(process.stderr)));
  if (profileOutput === undefined) return;
  const text =
    profileFormat === "flamegraph" ? collapseStacks(runs) : `${JSON.stringify(summary, null, 2)}\n`;
  writeFileAtomically(profileOutput, text);
};
