// A run's own files, variables and arguments go into its journal, since the host that resumes it
// knows only the sandbox's.

import { maxJournalSize } from "../../limits.js";
import type { Inputs } from "../journal/entries.js";
import { ReplayError } from "../journal/read.js";
import type { SystemOptions } from "../services/system/settings.js";

/** The rest of the journal is for what the run does. */
const mostFileBytes = maxJournalSize / 4;

const mapValues = <From, To>(
  table: Readonly<Record<string, From>>,
  change: (value: From) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value)]));

export const inputsOf = ({ env, argv, files }: SystemOptions): Inputs | undefined => {
  if (files === undefined) return (env ?? argv) && { env, argv };
  const size = Object.values(files).reduce((sum, content) => sum + content.length, 0);
  if (size > mostFileBytes) return { env, argv, needsFiles: true };
  const stored = mapValues(files, (content) =>
    typeof content === "string" ? content : { bytes: Buffer.from(content).toString("base64") },
  );
  return { env, argv, files: stored };
};

/** Throws a ReplayError if the files are neither in the journal nor `given`. */
export const optionsFrom = (inputs: Inputs = {}, given: SystemOptions): SystemOptions => {
  const { env, argv, files, needsFiles } = inputs;
  if (needsFiles && given.files === undefined) {
    throw new ReplayError(
      "The run's files were too large to keep in its state: give 'files' to resume() again",
    );
  }
  const restore = (content: string | { bytes: string }): string | Uint8Array =>
    typeof content === "string" ? content : Buffer.from(content.bytes, "base64");
  return { env, argv, files: files && mapValues(files, restore) };
};
