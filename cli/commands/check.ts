import { dirname, resolve } from "node:path";
import { checkProject } from "../../integrations/typescript/check.js";
import { loadCompiler, type StartCompiler } from "../../integrations/typescript/compiler.js";
import type { Project } from "../../project/project.js";
import { exitStatus } from "../exit-status.js";
import { printReports } from "../lint/print.js";
import type { Execute } from "../main.js";

const checkOnce = async (operands: readonly string[], project: Project, start: StartCompiler) => {
  const { reports, paths } = await checkProject(project, operands, start);
  const failed = reports.some(({ violations }) => violations.length > 0);
  // Set now, so that it also holds if the reader closes the pipe.
  process.exitCode = failed ? exitStatus.failure : exitStatus.success;
  await printReports(reports, project.settings.lintFormat);
  return { status: process.exitCode, paths };
};

const watch = async (
  operands: readonly string[],
  first: Project,
  start: StartCompiler,
): Promise<never> => {
  const { Watcher } = await import("../../project/files/watcher.js");
  const { reportFailure } = await import("../report-failure.js");
  const watcher = new Watcher();
  let { paths } = await checkOnce(operands, first, start);
  for (;;) {
    process.stderr.write("Watching for changes. Press Ctrl-C to stop.\n");
    // A new file may appear beside any that is known.
    const folders = paths.map((path) => dirname(path));
    await watcher.next([...paths, ...folders, ...operands, ...first.configPaths]);
    try {
      ({ paths } = await checkOnce(operands, first.reloaded(), start));
    } catch (error) {
      reportFailure(error);
    }
  }
};

export const execute: Execute = async (operands, project) => {
  const start = await loadCompiler([resolve(operands[0] ?? "."), process.cwd()]);
  if (project.settings.watch) return watch(operands, project, start);
  return (await checkOnce(operands, project, start)).status;
};
