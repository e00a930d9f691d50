// `goccia run --record`. Each line is written as it happens, so a kill loses none.

import { closeSync, writeFileSync } from "node:fs";
import { UsageError } from "../../project/usage-error.js";
import { Journal } from "../../sandbox/host/journal/journal.js";
import type { Job } from "../../sandbox/job.js";
import type { Input } from "../run/inputs.js";
import { openLog } from "../run/logs.js";

export interface Recording {
  attach(job: Job): Job;
  close(): void;
}

export const startRecording = (path: string, inputs: readonly Input[]): Recording => {
  const [{ job, path: inputPath }] = inputs;
  if (inputs.length > 1) {
    throw new UsageError(
      `--record takes one program, not ${inputs.length}`,
      "Record each in a run of its own",
    );
  }
  if (job?.ffi)
    throw new UsageError(
      "--record cannot see what a native library does",
      "Leave out --unsafe-ffi",
    );
  if (job?.journal) throw new UsageError("--record takes a program, and this is a journal already");
  const file = openLog(path, [inputPath])!;
  return {
    attach(given) {
      // A journal holds sources, so those of a .gbc file are compiled again.
      const entry = given.sources?.[given.entryId] ?? given.modules.load(given.entryId);
      if (entry.kind !== "source") return given;
      const recorded = { ...given, compiled: undefined, sources: { [given.entryId]: entry } };
      const write = (line: string): void => writeFileSync(file, `${line}\n`);
      return { ...recorded, journal: Journal.start(recorded, undefined, write) };
    },
    close: () => closeSync(file),
  };
};
