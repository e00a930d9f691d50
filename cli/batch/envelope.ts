// The members that the JSON of `test` and `bench` has in common with that of `run`.

import { linesOf, streamsOf } from "../../sandbox/results.js";
import type { Settings } from "../../project/options/settings.js";
import { buildIdentity } from "../run/build-identity.js";
import { memoryOf, timingOf } from "../run/envelope.js";
import type { BatchRun, FileRun } from "../../toolchain/batch/batch.js";

export const commonMembers = (files: readonly FileRun[], settings: Settings, compact: boolean) => {
  const entries = files.flatMap(({ output }) => output);
  const uses = files.map(({ memory }) => memory);
  return {
    output: linesOf(entries),
    timing: timingOf(files.map(({ timing }) => timing)),
    ...(!compact && { ...streamsOf(entries), memory: memoryOf(uses, settings.maxMemory ?? 0) }),
  };
};

export const runMembers = (
  { files, jobs }: BatchRun<FileRun>,
  settings: Settings,
  compact: boolean,
) => {
  const used = Math.min(jobs, files.length);
  return {
    ...(!compact && { build: buildIdentity() }),
    ...commonMembers(files, settings, compact),
    workers: { used, available: jobs, parallel: used > 1 },
    mode: settings.mode,
    jobCount: used,
  };
};
