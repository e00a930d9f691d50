import { exclusions, type Exclusion } from "./selection.js";
import type { Suite } from "./suite.js";
import type { Tally } from "./tally.js";
import { failureOf, type Engine } from "./verdict.js";

export interface Contestant {
  readonly engine: Engine;
  readonly tally: Tally;
}

/** Runs each selected test on each engine, `jobs` at a time. Counts what each rule left out. */
export const runSuite = async (
  suite: Suite,
  paths: readonly string[],
  contestants: readonly Contestant[],
  jobs: number,
  onProgress: (done: number) => void,
): Promise<Map<Exclusion, number>> => {
  const leftOut = new Map<Exclusion, number>();
  const queue = paths.values();
  let done = 0;

  const work = async (): Promise<void> => {
    for (const path of queue) {
      const test = suite.read(path);
      const rule = exclusions.find(({ applies }) => applies(test));
      if (rule !== undefined) leftOut.set(rule, (leftOut.get(rule) ?? 0) + 1);
      for (const { engine, tally } of rule === undefined ? contestants : []) {
        const failure = await engine(test).then(
          (ending) => failureOf(test, ending),
          (fault: unknown) => `The runner failed: ${fault}`,
        );
        tally.record(path, failure);
      }
      onProgress(++done);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return leftOut;
};
