// What the operands of `run` and `diff` name: source files, their parts, .gbc files and journals.

import { extensionOf, isSourceFile } from "../../project/files/extensions.js";
import { FileError } from "../../project/files/file-error.js";
import { statusOf } from "../../project/files/paths.js";
import { readText } from "../../project/files/text.js";
import type { Job, ProgramError } from "../../sandbox/job.js";
import { unplacedError } from "../../sandbox/limits.js";
import type { Settings } from "../../project/options/settings.js";
import { readEntry, shownName, splitEntry, standardInput } from "../../project/entry.js";
import { findSourceFiles } from "../../project/files/find-files.js";
import { createJob, withHostEnvironment } from "./job.js";
import type { Project } from "../../project/project.js";
import { UsageError } from "../../project/usage-error.js";

export type Input = { readonly path: string; readonly fileName: string } & (
  | { readonly job: Job; readonly settings: Settings }
  /** A file that cannot be read fails alone. */
  | { readonly job: null; readonly error: ProgramError }
);

type OnLookUp = (path: string) => void;

const journalStart = '{"kind":"goccia-journal"';

/** A journal may have any name but a source file's. */
const isJournal = (path: string): boolean =>
  !isSourceFile(path) &&
  statusOf(path)?.isFile() === true &&
  readText(path).text.trimStart().startsWith(journalStart);

const inputsIn = async (project: Project, path: string, onLookUp?: OnLookUp): Promise<Input[]> => {
  if (extensionOf(path) === ".gbc") {
    const { jobForBytecodeFile } = await import("../bytecode/unpack.js");
    return [{ path, fileName: shownName(path), ...(await jobForBytecodeFile(project, path)) }];
  }
  if (isJournal(path)) {
    const { jobForJournal } = await import("../replay/journal-input.js");
    const settings = project.settingsFor(path);
    return [{ path, fileName: shownName(path), job: jobForJournal(path, settings), settings }];
  }
  const entries = splitEntry(await readEntry(project, path));
  return Promise.all(
    entries.map(async (entry) => ({
      path,
      fileName: entry.source.fileName,
      job: withHostEnvironment(await createJob(project, entry, onLookUp), entry.settings),
      settings: entry.settings,
    })),
  );
};

export const readInputs = async (
  operands: readonly string[],
  project: Project,
  onLookUp?: OnLookUp,
): Promise<Input[]> => {
  const paths = findSourceFiles(operands.length === 0 ? [standardInput] : operands);
  if (paths.length === 0)
    throw new UsageError(`There is no source file in '${operands.join("', '")}'`);
  const inputs: Input[] = [];
  for (const path of paths) {
    try {
      inputs.push(...(await inputsIn(project, path, onLookUp)));
    } catch (thrown) {
      if (!(thrown instanceof FileError) || thrown.reason === "missing") throw thrown;
      const error = unplacedError("Error", thrown.message, thrown.suggestion);
      const fileName = path === standardInput ? "<stdin>" : shownName(path);
      inputs.push({ path, fileName, job: null, error });
    }
  }
  return inputs;
};
