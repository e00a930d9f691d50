import { benchmarkingName } from "../../runtime/benchmarking/results.js";
import type {
  BenchmarkEvent,
  BenchmarkName,
  Measurement,
  Tuning,
} from "../../runtime/benchmarking/results.js";
import type { ProgramError } from "../../sandbox/job.js";
import { runInput, type Batch, type FileRun } from "../batch/batch.js";
import { SourceTexts } from "../batch/source-texts.js";
import type { Input } from "../run/inputs.js";

export type Benchmark = BenchmarkName &
  (
    | { readonly measurement: Measurement; readonly error: null }
    | { readonly measurement: null; readonly error: ProgramError }
  );

export interface BenchmarkFile extends FileRun {
  readonly benchmarks: readonly Benchmark[];
  /** What went wrong outside any benchmark. */
  readonly error: ProgramError | null;
}

export const fullName = ({ suite, name }: BenchmarkName): string =>
  suite === "" ? name : `${suite} > ${name}`;

export const errorsOf = ({ benchmarks, error }: BenchmarkFile): ProgramError[] =>
  [...benchmarks.map((benchmark) => benchmark.error), error].filter((found) => found !== null);

export const runBenchmarkFile = async (
  batch: Batch,
  input: Input,
  tuning: Tuning,
  onStart: (name: BenchmarkName) => void,
): Promise<BenchmarkFile> => {
  const sources = new SourceTexts();
  const benchmarks: Benchmark[] = [];
  let running = null as BenchmarkName | null;

  const takeEvent = (_call: unknown, event: BenchmarkEvent): void => {
    if (event.kind === "started") {
      running = { suite: event.suite, name: event.name };
      onStart(running);
      return;
    }
    benchmarks.push(
      event.kind === "measured"
        ? { ...running!, measurement: event.measurement, error: null }
        : { ...running!, measurement: null, error: sources.locate(event.thrown) },
    );
    running = null;
  };

  const file = await runInput(batch, input, (job) => ({
    ...sources.observe(job),
    // The original engine does not notice them, and its benchmarks measure such promises.
    unhandledRejections: input.job && input.settings.preset === "original" ? "ignore" : undefined,
    extensions: { [benchmarkingName]: tuning },
    services: { ...job.services, reportBenchmark: takeEvent },
  }));
  if (file.error === null || running === null) return { ...file, benchmarks };
  benchmarks.push({ ...running, measurement: null, error: file.error });
  return { ...file, benchmarks, error: null };
};
