import type { Tuning } from "../../runtime/benchmarking/results.js";
import { UsageError } from "../../project/usage-error.js";

const wholeNumberIn = (name: string, fallback: number, least: number, most = 1e9): number => {
  const text = process.env[name]?.trim();
  if (!text) return fallback;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`${name} must be a whole number from ${least} to ${most}, not '${text}'`);
};

export const tuningFromEnvironment = (): Tuning => ({
  warmup: wholeNumberIn("GOCCIA_BENCH_WARMUP", 5, 0),
  calibrationMs: wholeNumberIn("GOCCIA_BENCH_CALIBRATION_MS", 200, 0),
  calibrationBatch: wholeNumberIn("GOCCIA_BENCH_CALIBRATION_BATCH", 5, 1),
  rounds: wholeNumberIn("GOCCIA_BENCH_ROUNDS", 7, 1, 50),
});

export const singleCall: Tuning = {
  warmup: 0,
  calibrationMs: null,
  calibrationBatch: 1,
  rounds: 1,
};
