import { once } from "node:events";
import { FileError } from "../../project/files/file-error.js";
import { findFilesToLint } from "../lint/files.js";
import type { Format } from "../lint/formats/format.js";
import { Linter, reportUnreadable, type FileReport } from "../lint/linter.js";
import type { Execute } from "../main.js";
import { readEntry } from "../../project/entry.js";
import type { Project } from "../../project/project.js";
import { exitStatus } from "../../project/usage-error.js";

const lintFiles = async (paths: readonly string[], project: Project): Promise<FileReport[]> => {
  const linter = new Linter(project);
  const reports: FileReport[] = [];
  for (const path of paths) {
    try {
      reports.push(linter.lint(await readEntry(project, path)));
    } catch (error) {
      if (!(error instanceof FileError) || error.reason === "missing") throw error;
      reports.push(reportUnreadable(path, error));
    }
  }
  return reports;
};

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
  const { fix, lintFormat } = project.settings;
  const paths = findFilesToLint(operands.length > 0 ? operands : ["."]);
  const repairs = fix
    ? await (await import("../lint/fix-files.js")).fixFiles(paths, project)
    : null;
  const reports = await lintFiles(paths, project);
  const failed = reports.some(({ violations }) => violations.length > 0) || repairs?.failed;
  // Set now, so that it also holds if the reader closes the pipe.
  process.exitCode = failed ? exitStatus.failure : exitStatus.success;
  const { format }: { format: Format } = await import(`../lint/formats/${lintFormat}.js`);
  await print(format(reports));
  if (repairs !== null) process.stderr.write(`${repairs.summary}\n`);
  return process.exitCode;
};
