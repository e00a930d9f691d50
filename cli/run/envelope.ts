// The parts of the JSON document that `--output` prints. Programs depend on every key.

import type { MemoryUse, Outcome } from "../../sandbox/job.js";

export const timingOf = (timings: readonly Outcome["timing"][]) => {
  const total = (phase: keyof Outcome["timing"]): number =>
    timings.reduce((sum, timing) => sum + timing[phase], 0);
  return {
    // The parser drives the lexer, so its time is the parser's.
    lex_ns: 0,
    parse_ns: total("parse"),
    compile_ns: total("compile"),
    exec_ns: total("execute"),
    total_ns: total("parse") + total("compile") + total("execute"),
  };
};

/** The sum over the runs that were measured. What V8 does not expose is null. */
export const memoryOf = (uses: readonly (MemoryUse | null)[], maxMemory: number) => {
  const measured = uses.filter((use) => use !== null);
  const total = (figure: (use: MemoryUse) => number): number | null =>
    measured.length === 0 ? null : measured.reduce((sum, use) => sum + figure(use), 0);
  const start = total((use) => use.start);
  const end = total((use) => use.end);
  const delta = total((use) => use.end - use.start);
  return {
    gc: {
      liveBytes: end,
      startLiveBytes: start,
      endLiveBytes: end,
      peakLiveBytes: total((use) => use.peak),
      deltaLiveBytes: delta,
      allocatedDuringRunBytes: null,
      maxBytes: maxMemory === 0 ? null : maxMemory,
      startObjectCount: null,
      endObjectCount: null,
      collections: null,
      collectedObjects: null,
    },
    heap: {
      startAllocatedBytes: start,
      endAllocatedBytes: end,
      deltaAllocatedBytes: delta,
      startFreeBytes: null,
      endFreeBytes: null,
      deltaFreeBytes: null,
    },
  };
};
