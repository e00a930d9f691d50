import type { Failure, TestEvent, TestPath } from "../../runtime/testing/events.js";
import type { ProgramError } from "../../sandbox/job.js";
import type { SourceTexts } from "../batch/source-texts.js";
import type { TestError, TestResult } from "./results.js";

const nothingRun = { assertions: 0, errors: [], milliseconds: 0 };

/** Builds one file's results from the events of its realms. */
export class Recorder {
  readonly #results: TestResult[] = [];
  readonly #sources: SourceTexts;
  #planned: readonly TestPath[] = [];
  /** How many of the planned tests have a result. */
  #settled = 0;
  /** Where in the plan the present realm is; null until it has planned. */
  #position: number | null = null;
  /** What an end of the run would interrupt now. Outside tests and hooks, that is the file. */
  #running: TestPath = [];
  #startedAt = performance.now();

  constructor(sources: SourceTexts) {
    this.#sources = sources;
  }

  record(event: TestEvent): void {
    switch (event.kind) {
      case "planned":
        this.#planned = event.tests;
        this.#position = 0;
        return;
      case "test-started":
        return this.#start(this.#planned[this.#settled]);
      case "hook-started":
        return this.#start(event.path);
      case "suite-failed": {
        const wasSeenBefore = this.#position === null && this.#settled > 0;
        if (!wasSeenBefore) this.#fail(event.path, this.#locate(event.failure));
        return;
      }
      case "test-finished": {
        if (this.#position!++ < this.#settled) return;
        const { status, assertions, failures, milliseconds } = event;
        const errors = failures.map((failure) => this.#locate(failure));
        const path = this.#planned[this.#settled++];
        this.#results.push({ path, status, assertions, errors, milliseconds });
        this.#running = [];
      }
    }
  }

  /**
   * Fails whatever was running when an error ended the realm. If that was a test and
   * others are left, it gives the index from which a new realm could go on.
   */
  interrupt(error: ProgramError): number | null {
    const wasInTest = this.#running === this.#planned[this.#settled];
    if (wasInTest) this.#settled++;
    this.#fail(this.#running, { ...error, comparison: null });
    this.#position = null;
    return wasInTest && this.#settled < this.#planned.length ? this.#settled : null;
  }

  /** Tests that never got their turn count as skipped. */
  results(): TestResult[] {
    const rest = this.#planned.slice(this.#settled);
    return [
      ...this.#results,
      ...rest.map((path): TestResult => ({ ...nothingRun, path, status: "skipped" })),
    ];
  }

  #start(path: TestPath): void {
    this.#running = path;
    this.#startedAt = performance.now();
  }

  #fail(path: TestPath, error: TestError): void {
    const milliseconds = performance.now() - this.#startedAt;
    this.#results.push({ ...nothingRun, path, status: "failed", errors: [error], milliseconds });
    this.#running = [];
  }

  #locate(failure: Failure): TestError {
    return { ...this.#sources.locate(failure), comparison: failure.comparison };
  }
}
