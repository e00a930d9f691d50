import { testingName, type TestEvent, type TestingSettings } from "../../runtime/testing/events.js";
import { runInput, type Batch } from "../batch/batch.js";
import { SourceTexts } from "../batch/source-texts.js";
import type { Input } from "../run/inputs.js";
import { Recorder } from "./recorder.js";
import type { FileResult } from "./results.js";
import { defaultTestTimeout, Watchdog } from "./watchdog.js";

export const runTestFile = async (
  batch: Batch,
  input: Input,
  testing: TestingSettings,
): Promise<FileResult> => {
  const sources = new SourceTexts();
  const recorder = new Recorder(sources);
  const watchdog = new Watchdog();

  // Whoever sets `--timeout` has chosen the limit, so the default one steps aside.
  const settings = input.job && input.settings;
  const fallback = settings?.timeout === undefined ? defaultTestTimeout : 0;
  const takeEvents = (events: string): string => {
    for (const event of JSON.parse(events) as TestEvent[]) {
      recorder.record(event);
      if (event.kind !== "test-started" && event.kind !== "hook-started") continue;
      const limit = event.timeout ?? settings?.testTimeout ?? fallback;
      watchdog.allow(limit, "If it needs longer, raise --test-timeout");
    }
    return "";
  };

  watchdog.allow(fallback, "If the file needs longer to load, set --timeout");
  try {
    const { error, ...file } = await runInput(batch, input, (job) => ({
      ...sources.observe(job),
      unhandledRejections: "warn",
      extensions: { [testingName]: testing },
      services: { ...job.services, [testingName]: takeEvents },
      signal: watchdog.signal,
    }));
    return { ...file, tests: recorder.finish(error && (watchdog.error ?? error)) };
  } finally {
    watchdog.stop();
  }
};
