import { readEntry } from "../../project/entry.js";
import { FileError } from "../../project/files/file-error.js";
import type { Project } from "../../project/project.js";
import { findFilesToLint } from "./files.js";
import type { Repairs } from "./fix-files.js";
import { Linter, reportUnreadable, type FileReport } from "./linter.js";

export interface Findings {
  readonly reports: readonly FileReport[];
  /** Null unless fixing was asked for. */
  readonly repairs: Repairs | null;
}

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

/** All that `goccia lint` and the `lint` function do, short of reporting. */
export const lintProject = async (
  project: Project,
  files: readonly string[],
): Promise<Findings> => {
  const paths = findFilesToLint(files.length > 0 ? files : ["."]);
  const repairs =
    project.settings.fix || project.settings.fixUnsafe
      ? await (await import("./fix-files.js")).fixFiles(paths, project)
      : null;
  return { reports: await lintFiles(paths, project), repairs };
};
