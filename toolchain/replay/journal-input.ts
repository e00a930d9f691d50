// A journal as something to run: all that its program asks for comes from the file.

import { FileError } from "../../project/files/file-error.js";
import { readText } from "../../project/files/text.js";
import type { Settings } from "../../project/options/settings.js";
import { Journal } from "../../sandbox/host/journal/journal.js";
import { readJournal, ReplayError } from "../../sandbox/host/journal/read.js";
import type { Job, JobModules, Limits } from "../../sandbox/job.js";

const unreachable = (): never => {
  throw new TypeError("A replay has no modules but those of its journal");
};
const noModules: JobModules = { resolve: unreachable, load: unreachable };

const openJournal = (path: string): Journal => {
  try {
    return new Journal(readJournal(readText(path).text, { trustsSigned: true }));
  } catch (error) {
    if (!(error instanceof ReplayError)) throw error;
    throw new FileError(
      "unreadable",
      path,
      error.message.replace(/^\w/, (first) => first.toLowerCase()),
    );
  }
};

/** Another backend or the profiler takes longer, so the time is limited only if that is what ended the run. */
const limitsOf = ({ header: { limits }, entries }: Journal, settings: Settings): Limits => {
  const wasStopped = entries.at(-1)?.kind === "stop";
  return {
    ...limits,
    timeout: settings.timeout ?? (wasStopped ? limits.timeout : 0),
    cpuTimeout: settings.cpuTimeout ?? (wasStopped ? limits.cpuTimeout : 0),
    maxInstructions: settings.maxInstructions ?? (wasStopped ? limits.maxInstructions : 0),
    maxMemory: settings.maxMemory ?? limits.maxMemory,
  };
};

export const jobForJournal = (path: string, settings: Settings): Job => {
  const journal = openJournal(path);
  return {
    ...journal.job,
    mode: settings.mode,
    modules: noModules,
    limits: limitsOf(journal, settings),
    functionConstructor: settings.unsafeFunctionConstructor,
    resumption: "replay",
  };
};
