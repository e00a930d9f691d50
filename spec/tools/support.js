import { goccia, inTemporaryFolder } from "../support/index.js";

/** Runs the command in a new folder that holds `files`. */
export const gocciaIn = (files, words, options) =>
  inTemporaryFolder(files, (cwd) => goccia(words, { cwd, ...options }));

/** The parsed JSON report of `goccia test .`, with its exit status and standard error. */
export const testReportOf = async (files, words = []) => {
  const { status, stdout, stderr } = await gocciaIn(files, [
    "test",
    ".",
    "--output=json",
    ...words,
  ]);
  return { ...JSON.parse(stdout), status, diagnostics: stderr };
};

/** `{ "suite > test": "passed" }` for one file of a report. */
export const statusesIn = (report, fileName) => {
  const { tests } = report.files.find((file) => file.fileName === fileName);
  return Object.fromEntries(tests.map(({ name, status }) => [name, status]));
};

/** A statement that never ends, in a language without `while`. */
export const endlessLoop =
  "for (const _ of { [Symbol.iterator]: () => ({ next: () => ({}) }) }) {}";
