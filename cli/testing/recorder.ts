import type { Failure, TestEvent, TestPath, TestStatus } from "../../runtime/testing/events.js";
import type { ProgramError } from "../../sandbox/job.js";
import type { SourceTexts } from "../batch/source-texts.js";
import type { TestError, TestResult } from "./results.js";

/** Builds one file's results from the events of its realm. */
export class Recorder {
  readonly #results: TestResult[] = [];
  readonly #sources: SourceTexts;
  #planned: readonly TestPath[] = [];
  #finished = 0;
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
        return;
      case "test-started":
        return this.#start(this.#planned[this.#finished]);
      case "hook-started":
        return this.#start(event.path);
      case "suite-failed":
        return this.#add(event.path, "failed", [this.#locate(event.failure)]);
      case "test-finished": {
        const errors = event.failures.map((failure) => this.#locate(failure));
        return this.#add(this.#planned[this.#finished++], event.status, errors, event.assertions);
      }
    }
  }

  /** An error that ended the run fails what it interrupted. The tests after it count as skipped. */
  finish(error: ProgramError | null): TestResult[] {
    if (error !== null) {
      if (this.#running === this.#planned[this.#finished]) this.#finished++;
      this.#add(this.#running, "failed", [{ ...error, comparison: null }]);
    }
    for (const path of this.#planned.slice(this.#finished)) this.#add(path, "skipped", []);
    return this.#results;
  }

  #start(path: TestPath): void {
    this.#running = path;
    this.#startedAt = performance.now();
  }

  #add(path: TestPath, status: TestStatus, errors: TestError[], assertions = 0): void {
    const milliseconds = status === "skipped" ? 0 : performance.now() - this.#startedAt;
    this.#results.push({ path, status, assertions, errors, milliseconds });
    this.#running = [];
  }

  #locate(failure: Failure): TestError {
    return { ...this.#sources.locate(failure), comparison: failure.comparison };
  }
}
