import type { Settings } from "../../project/options/settings.js";

/** Naming a format or an output implies `--coverage`. Apart, so that asking loads no Istanbul. */
export const wantsCoverage = ({ coverage, coverageFormat, coverageOutput }: Settings): boolean =>
  coverage || coverageFormat !== undefined || coverageOutput !== undefined;
