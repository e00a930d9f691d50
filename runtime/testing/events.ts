// What the test runner in a realm tells its parent. Events leave before each test starts,
// so the results so far outlive a file that crashes or hangs.

import type { StackFrame } from "../engine/contract.js";

/** The name of the extension. */
export const testingName = "testing";

export interface TestingSettings {
  /** The source of a regular expression. Tests whose full names miss it are skipped. */
  readonly namePattern: string | null;
  readonly stopAtFirstFailure: boolean;
  /** How many tests an earlier run of the file dealt with, before one of them hung. */
  readonly resumeAt: number;
  /** Whether the globals are what `vitest` exports. */
  readonly likeVitest?: boolean;
}

/** The names of a test's suites, outermost first, and then its own. */
export type TestPath = readonly string[];

/** Two values as texts that are fit to be compared line by line. */
export interface Comparison {
  readonly expected: string;
  readonly received: string;
}

/** What a test or a benchmark threw. */
export interface Thrown {
  readonly type: string;
  readonly message: string;
  readonly frames: readonly StackFrame[];
}

export interface Failure extends Thrown {
  readonly comparison: Comparison | null;
}

export interface SnapshotRequest {
  readonly key: string;
  readonly received: string;
  /** Null for one in a file of snapshots. */
  readonly inline: { readonly expected: string | null; readonly place: StackFrame | null } | null;
}

export interface SnapshotRefusal {
  readonly message: string;
  readonly expected: string | null;
}

export type TestStatus = "passed" | "failed" | "skipped";

export type TestEvent =
  /** Every test of the file, in the order in which they will finish. */
  | { readonly kind: "planned"; readonly tests: readonly TestPath[] }
  | { readonly kind: "test-started"; readonly timeout: number | null }
  | {
      readonly kind: "test-finished";
      readonly status: TestStatus;
      readonly assertions: number;
      readonly failures: readonly Failure[];
      readonly milliseconds: number;
    }
  /** The running test goes on to its next hook, or to its body. */
  | { readonly kind: "step-started"; readonly timeout: number | null }
  | { readonly kind: "hook-started"; readonly path: TestPath; readonly timeout: number | null }
  /** A `describe` callback, a `beforeAll` or an `afterAll` threw. */
  | { readonly kind: "suite-failed"; readonly path: TestPath; readonly failure: Failure };
