import { lintProject } from "../../toolchain/lint/lint.js";
import { counted } from "../batch/quantities.js";
import { printReports } from "../lint/print.js";
import type { Execute } from "../main.js";
import { exitStatus } from "../exit-status.js";

export const execute: Execute = async (operands, project) => {
  const { lintFormat } = project.settings;
  const { reports, repairs } = await lintProject(project, operands);
  const failures = repairs?.failures ?? [];
  for (const error of failures) (await import("../report-failure.js")).reportFailure(error);
  const failed =
    reports.some(({ violations }) => violations.some(({ severity }) => severity !== "warning")) ||
    failures.length > 0;
  // Set now, so that it also holds if the reader closes the pipe.
  process.exitCode = failed ? exitStatus.failure : exitStatus.success;
  await printReports(reports, lintFormat);
  if (repairs !== null) {
    const { repaired, files } = repairs;
    process.stderr.write(`Fixed ${counted(repaired, "violation")} in ${counted(files, "file")}\n`);
  }
  return process.exitCode;
};
