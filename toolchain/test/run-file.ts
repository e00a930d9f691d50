import { FileError } from "../../project/files/file-error.js";
import { unplacedError } from "../../sandbox/limits.js";
import { testingName, type TestEvent, type TestingSettings } from "../../runtime/testing/events.js";
import { runInput, type Batch, type FileRun } from "../batch/batch.js";
import { SourceTexts } from "../batch/source-texts.js";
import type { Input } from "../run/inputs.js";
import { Recorder } from "./recorder.js";
import type { FileResult } from "./results.js";
import { equipForVitest } from "./vitest.js";
import { Watchdog } from "./watchdog.js";

/** In milliseconds, unless `--timeout` or `--test-timeout` says otherwise. */
const defaultTimeout = 10_000;

/** Only ending its realm stops a test that hangs, so the tests after it run in a new one. */
export const runTestFile = async (
  batch: Batch,
  given: Input,
  testing: TestingSettings,
): Promise<FileResult> => {
  const equipped = given.job && (await equipForVitest(given.job, given.settings));
  const input = equipped && given.job ? { ...given, job: equipped.job } : given;
  const sources = new SourceTexts();
  const recorder = new Recorder(sources);
  const settings = input.job && input.settings;
  const fallback = settings?.timeout === undefined ? defaultTimeout : 0;

  const runFrom = async (resumeAt: number): Promise<FileRun> => {
    const watchdog = new Watchdog();
    const takeEvents = (_call: unknown, events: readonly TestEvent[]): void => {
      for (const event of events) recorder.record(event);
      const last = events.at(-1);
      if (last === undefined || !("timeout" in last)) {
        watchdog.allow(fallback, "Await whatever the tests start, or set --timeout");
      } else if (last.timeout === null) {
        watchdog.allow(
          settings?.testTimeout ?? fallback,
          "If it needs longer, raise --test-timeout",
        );
      } else
        watchdog.allow(last.timeout, "If it needs longer, raise the timeout that it was given");
    };

    watchdog.allow(fallback, "If the file needs longer to load, set --timeout");
    const { error, ...run } = await runInput(batch, input, (job) => ({
      ...sources.observe(job),
      unhandledRejections: "warn",
      extensions: {
        [testingName]: { ...testing, resumeAt, likeVitest: settings?.preset === "vitest" },
      },
      services: { ...job.services, reportTests: takeEvents },
      signal: watchdog.signal,
    })).finally(() => watchdog.stop());

    const next = error && recorder.interrupt(watchdog.error ?? error);
    if (next === null || watchdog.error === null || testing.stopAtFirstFailure) return run;
    const rest = await runFrom(next);
    const milliseconds = run.milliseconds + rest.milliseconds;
    return { ...rest, output: [...run.output, ...rest.output], milliseconds };
  };

  const run = await runFrom(testing.resumeAt);
  try {
    await equipped?.finish(recorder.results().every(({ status }) => status === "passed"));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    recorder.interrupt(unplacedError("Error", error.message, error.suggestion));
  }
  return { ...run, tests: recorder.results() };
};
