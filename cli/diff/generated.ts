// `goccia diff --generate N --seed S`

import type { Settings } from "../../project/options/settings.js";
import { compareGenerated } from "../../toolchain/diff/generated.js";
import { counted } from "../batch/quantities.js";
import { StatusLine } from "../batch/status-line.js";
import { exitStatus } from "../exit-status.js";
import { describe, save } from "./findings.js";

export const diffGenerated = async (count: number, settings: Settings): Promise<number> => {
  const firstSeed = settings.seed ?? Math.floor(Math.random() * 1e9);
  const status = new StatusLine(!settings.noProgress);
  const { started, ranToEnd, differences } = await compareGenerated(count, firstSeed, settings, {
    onShrinking: ({ programs }) => status.show(`Shrinking seed ${programs[0].seed}`),
    onFinding(finding) {
      const folder = save(finding, settings.save ?? "goccia-differences");
      status.above(() => process.stdout.write(`${describe(finding, folder)}\n`));
    },
    onBatchEnd: ({ agreeing }) => status.show(`${agreeing} of ${count} programs agree`),
  }).finally(() => status.clear());

  const programs = counted(started, "generated program");
  const details = `seeds ${firstSeed} to ${firstSeed + started - 1}; ${ranToEnd} ran to the end`;
  const verdict = differences === 0 ? "No difference in" : "Stopped at a difference within";
  process.stdout.write(`${verdict} ${programs} (${details}).\n`);
  return differences === 0 ? exitStatus.success : exitStatus.failure;
};
