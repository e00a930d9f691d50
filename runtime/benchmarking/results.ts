// What the benchmark runner in a realm and its parent tell each other.

import type { Thrown } from "../testing/events.js";

/** The name of the extension, and of the service that takes each of its events as JSON. */
export const benchmarkingName = "benchmarking";

/** The parent's time in milliseconds, for a realm whose own clock `--deterministic` has stopped. */
export const clockService = "benchmarking-clock";

export interface Tuning {
  /** Untimed calls before calibration. */
  readonly warmup: number;
  /** How long one round should take. */
  readonly calibrationMs: number;
  /** The number of calls that calibration starts from. */
  readonly calibrationBatch: number;
  readonly rounds: number;
}

export interface BenchmarkingSettings extends Tuning {
  readonly isClockStopped: boolean;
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
