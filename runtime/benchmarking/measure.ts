import { isThenable } from "../testing/objects.js";
import type { Tuning, Measurement } from "./results.js";
import { summarise } from "./statistics.js";
import { awaited, type Task } from "./task.js";

export interface Phases {
  readonly setup?: () => unknown;
  readonly run: (state: unknown) => unknown;
  readonly teardown?: (state: unknown) => unknown;
}

/** Milliseconds since some fixed moment. */
export type Clock = () => number;

/** The time that a number of calls takes. */
type TimeCalls = (calls: number) => Task<number>;

/** A round that the clock could not see still took some time. */
const shortestRound = 1e-6;

/** Finds how many calls fill a round. The first batches are short and cold, so it grows by steps. */
function* calibrate(time: TimeCalls, settings: Tuning): Task<number> {
  const { calibrationMs: target, calibrationBatch } = settings;
  if (target === null) return calibrationBatch;
  for (let calls = calibrationBatch; ;) {
    const elapsed = yield* time(calls);
    if (elapsed >= target) return calls;
    calls = Math.ceil(calls * Math.min((1.1 * target) / elapsed, 10));
  }
}

function* measureRun(
  time: TimeCalls,
  settings: Tuning,
  now: Clock,
): Task<Omit<Measurement, "setupMs" | "teardownMs">> {
  const warmupMs = yield* time(settings.warmup);
  const calibrationStart = now();
  const iterations = yield* calibrate(time, settings);
  const calibrationMs = now() - calibrationStart;

  const rounds: number[] = [];
  while (rounds.length < settings.rounds) rounds.push(yield* time(iterations));
  const { median, variation, least, most } = summarise(
    rounds.map((elapsed) => (1000 * iterations) / elapsed),
  );
  return {
    opsPerSec: median,
    variancePercentage: variation,
    meanMs: 1000 / median,
    minOpsPerSec: least,
    maxOpsPerSec: most,
    iterations,
    totalMs: rounds.reduce((sum, elapsed) => sum + elapsed),
    warmupMs,
    calibrationMs,
  };
}

export function* measure(
  { setup, run, teardown }: Phases,
  settings: Tuning,
  now: Clock,
): Task<Measurement> {
  const setupStart = now();
  const state = yield* awaited(setup?.());
  const setupMs = setup ? now() - setupStart : 0;

  function* time(calls: number): Task<number> {
    const start = now();
    for (let call = 0; call < calls; call++) {
      const result = run(state);
      if (isThenable(result)) yield result;
    }
    return Math.max(now() - start, shortestRound);
  }

  let measured;
  let teardownMs;
  try {
    measured = yield* measureRun(time, settings, now);
  } finally {
    const teardownStart = now();
    yield* awaited(teardown?.(state));
    teardownMs = teardown ? now() - teardownStart : 0;
  }
  return { ...measured, setupMs, teardownMs };
}
