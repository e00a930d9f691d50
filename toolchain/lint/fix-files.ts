import { FileError } from "../../project/files/file-error.js";
import { encodeText, readText } from "../../project/files/text.js";
import { writeFileAtomically } from "../../project/files/write.js";
import { readEntry, standardInput, type Entry } from "../../project/entry.js";
import type { Project } from "../../project/project.js";
import { UsageError } from "../../project/usage-error.js";
import { fixText } from "./fix-text.js";
import { Linter } from "./linter.js";
import { surroundingsOf } from "./surroundings.js";

export interface Repairs {
  /** How many violations are gone, and from how many files. */
  readonly repaired: number;
  readonly files: number;
  /** Why some files could not be written. */
  readonly failures: readonly unknown[];
}

/** A file that cannot be read is left for the report. */
const readAll = async (paths: readonly string[], project: Project): Promise<Entry[]> => {
  const entries: Entry[] = [];
  for (const path of paths) {
    try {
      entries.push(await readEntry(project, path));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
  }
  return entries;
};

const save = ({ id, source }: Entry, text: string): void => {
  const saved = readText(id);
  if (saved.text !== source.text)
    throw new FileError("unwritable", id, "it has changed since it was read");
  writeFileAtomically(id, encodeText({ text, encoding: saved.encoding }));
};

export const fixFiles = async (paths: readonly string[], project: Project): Promise<Repairs> => {
  if (paths.includes(standardInput))
    throw new UsageError("--fix rewrites files, so it cannot take standard input");
  const linter = new Linter(project);
  const countIn = (entry: Entry, text: string): number =>
    linter.lint({ ...entry, source: { ...entry.source, text } }).violations.length;
  let [repaired, files] = [0, 0];
  const failures: unknown[] = [];

  for (const [entry, surroundings] of surroundingsOf(await readAll(paths, project), linter)) {
    const { text } = entry.source;
    const fixed = fixText(entry, linter, { unsafe: project.settings.fixUnsafe }, surroundings);
    if (fixed === text) continue;
    try {
      save(entry, fixed);
      repaired += countIn(entry, text) - countIn(entry, fixed);
      files++;
    } catch (error) {
      failures.push(error);
    }
  }
  return { repaired, files, failures };
};
