import { once } from "node:events";
import { lintProject } from "../../toolchain/lint/lint.js";
import { counted } from "../batch/quantities.js";
import type { Format } from "../lint/formats/format.js";
import type { Execute } from "../main.js";
import { exitStatus } from "../exit-status.js";

const bufferSize = 1 << 16;

/** A report can be far longer than its sources, so it is never held whole. */
const print = async (pieces: Iterable<string>): Promise<void> => {
  let buffered = "";
  for (const piece of pieces) {
    buffered += piece;
    if (buffered.length < bufferSize) continue;
    if (!process.stdout.write(buffered)) await once(process.stdout, "drain");
    buffered = "";
  }
  process.stdout.write(buffered);
};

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
  const { format }: { format: Format } = await import(`../lint/formats/${lintFormat}.js`);
  await print(format(reports));
  if (repairs !== null) {
    const { repaired, files } = repairs;
    process.stderr.write(`Fixed ${counted(repaired, "violation")} in ${counted(files, "file")}\n`);
  }
  return process.exitCode;
};
