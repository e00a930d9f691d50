import { usableProcessors } from "../../sandbox/host/supervisor/processors.js";
import type { Settings } from "../../project/options/settings.js";
import { createRunner } from "../../sandbox/host/runner.js";
import { Comparer } from "./generator/comparer.js";
import { generateProgram } from "./generator/grammar/program.js";
import { searchBatch, shrunk, type Finding } from "./generator/search.js";

const batchSize = 1250;
/** For one way of running one batch. */
const defaultTimeout = 300_000;

export interface Tally {
  readonly started: number;
  readonly agreeing: number;
  readonly ranToEnd: number;
  readonly differences: number;
}

interface SearchAudience {
  readonly onShrinking: (finding: Finding) => void;
  readonly onFinding: (shrunk: Finding) => void;
  readonly onBatchEnd: (tally: Tally) => void;
}

/** Stops after the first batch with a difference, since later ones tend to have the same cause. */
export const compareGenerated = async (
  count: number,
  firstSeed: number,
  settings: Settings,
  audience: SearchAudience,
): Promise<Tally> => {
  const workers = Math.min(settings.jobs ?? usableProcessors(), Math.ceil(count / batchSize));
  const runner = createRunner({ size: workers });
  const tally = { started: 0, agreeing: 0, ranToEnd: 0, differences: 0 };

  const compareBatch = async (comparer: Comparer): Promise<void> => {
    const length = Math.min(batchSize, count - tally.started);
    const batch = Array.from({ length }, () => generateProgram(firstSeed + tally.started++));
    const { ranToEnd, findings } = await searchBatch(comparer, batch);
    tally.differences += findings.length;
    if (findings.length === 0) tally.agreeing += length;
    tally.ranToEnd += ranToEnd;

    for (const found of findings) {
      audience.onShrinking(found);
      audience.onFinding(await shrunk(comparer, found));
    }
    audience.onBatchEnd(tally);
  };

  const worker = async (): Promise<void> => {
    const comparer = new Comparer(runner, settings.timeout || defaultTimeout, settings.bundles);
    try {
      while (tally.started < count && tally.differences === 0) await compareBatch(comparer);
    } finally {
      await comparer.close();
    }
  };

  try {
    await Promise.all(Array.from({ length: workers }, worker));
  } finally {
    await runner.close();
  }

  return tally;
};
