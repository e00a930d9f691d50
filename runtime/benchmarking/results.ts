// What the benchmark runner in a realm and its parent tell each other.

import type { Thrown } from "../testing/events.js";

/** The name of the extension. */
export const benchmarkingName = "benchmarking";

export interface Tuning {
  /** Untimed calls before calibration. */
  readonly warmup: number;
  /** How long one round should take. With null, a round is one batch and nothing is calibrated. */
  readonly calibrationMs: number | null;
  /** The number of calls that calibration starts from. */
  readonly calibrationBatch: number;
  readonly rounds: number;
}

export interface BenchmarkName {
  /** The names of the enclosing suites, joined by ` > `. */
  readonly suite: string;
  readonly name: string;
}

export interface Measurement {
  readonly opsPerSec: number;
  readonly variancePercentage: number;
  readonly meanMs: number;
  /** The calls in one round. */
  readonly iterations: number;
  /** The time of all rounds. */
  readonly totalMs: number;
  readonly setupMs: number;
  readonly warmupMs: number;
  readonly calibrationMs: number;
  readonly teardownMs: number;
  readonly minOpsPerSec: number;
  readonly maxOpsPerSec: number;
}

export type BenchmarkResult = BenchmarkName & (Measurement | { readonly error: string });

export type BenchmarkEvent =
  | ({ readonly kind: "started" } & BenchmarkName)
  | { readonly kind: "measured"; readonly measurement: Measurement }
  | { readonly kind: "failed"; readonly thrown: Thrown };
