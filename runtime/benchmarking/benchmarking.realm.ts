// The extension behind `goccia bench`: it defines the globals, and measures whatever
// the file has not measured by itself once it has been evaluated.

import type { ExtensionModule } from "../engine/contract.js";
import { globalObject, objectToString, toObject, toText } from "../engine/primordials.js";
import { misuse } from "../testing/matchers/verdict.js";
import { defineMembers, isCallable } from "../testing/objects.js";
import { describeThrown } from "../testing/thrown.js";
import { measure, type Phases } from "./measure.js";
import type { BenchmarkEvent, Tuning, BenchmarkName, BenchmarkResult } from "./results.js";
import { perform, type Task } from "./task.js";

type Benchmark = BenchmarkName & { readonly phases: Phases };

/** It sets up, yields what to measure, and cleans up in a `finally`. */
const phasesOfGenerator = (generate: () => unknown): Phases => {
  let generator: Generator | AsyncGenerator;
  const measured = ({ value }: IteratorResult<unknown>): unknown => {
    if (!isCallable(value))
      throw misuse("A benchmark's generator yields the function to measure", value);
    return value;
  };
  return {
    setup() {
      const first = (generator = generate() as typeof generator).next();
      return first instanceof Promise ? first.then(measured) : measured(first);
    },
    run: (body) => (body as () => unknown)(),
    teardown: () => generator.return(undefined),
  };
};

const phasesOf = (definition: unknown): Phases => {
  if (isCallable(definition) && /GeneratorFunction]$/.test(objectToString(definition)))
    return phasesOfGenerator(definition);
  if (isCallable(definition)) return { run: definition };
  const { setup, run, teardown } = toObject(definition);
  if (!isCallable(run))
    throw misuse("bench takes a function, or an object with a run function", run);
  const optional = (phase: unknown, name: string) => {
    if (phase === undefined || isCallable(phase)) return phase;
    throw misuse(`A benchmark's ${name} is a function`, phase);
  };
  return { setup: optional(setup, "setup"), run, teardown: optional(teardown, "teardown") };
};

export const install: ExtensionModule["install"] = (realm, backend, settings) => {
  const { host } = realm;
  const now = (): number => host.operate("realTime");
  const emit = (event: BenchmarkEvent): void => host.call("reportBenchmark", event);

  const suiteNames: string[] = [];
  const waiting: Benchmark[] = [];
  const results: BenchmarkResult[] = [];

  function* runOne({ suite, name, phases }: Benchmark): Task<BenchmarkResult> {
    emit({ kind: "started", suite, name });
    try {
      const measurement = yield* measure(phases, settings as Tuning, now);
      emit({ kind: "measured", measurement });
      return { suite, name, ...measurement };
    } catch (error) {
      const thrown = describeThrown(error, realm, backend);
      emit({ kind: "failed", thrown });
      return { suite, name, error: thrown.message };
    }
  }

  function* runWaiting(): Task<object> {
    const start = now();
    while (waiting.length > 0) results.push(yield* runOne(waiting.shift()!));
    const durationNanoseconds = Math.round((now() - start) * 1e6);
    return { totalBenchmarks: results.length, results: [...results], durationNanoseconds };
  }

  // A call that the file did not await may still be measuring when the file ends.
  let underWay: Promise<unknown> | null = null;
  const runBenchmarks = (): object => {
    if (underWay !== null) return underWay.then(runBenchmarks);
    const summary = perform(runWaiting());
    if (summary instanceof Promise) underWay = summary.finally(() => (underWay = null));
    return summary;
  };

  const globals = {
    suite(name: unknown, declare: unknown): void {
      if (!isCallable(declare)) throw misuse("suite takes a name and a function", declare);
      suiteNames.push(toText(name));
      try {
        declare();
      } finally {
        suiteNames.pop();
      }
    },
    bench(name: unknown, definition: unknown): void {
      const suite = suiteNames.join(" > ");
      waiting.push({ suite, name: toText(name), phases: phasesOf(definition) });
    },
    runBenchmarks,
  };
  defineMembers(globalObject, globals);

  // Every report compares the benchmarks of a suite, so these two have nothing to add.
  const scope = (declare: () => unknown): unknown => declare();
  const { suite: group, bench } = globals;
  const microbench = { bench, group, run: runBenchmarks, summary: scope, boxplot: scope };
  return {
    modules: { "goccia:microbench": () => microbench },
    afterEvaluation: async () => void (await runBenchmarks()),
  };
};
