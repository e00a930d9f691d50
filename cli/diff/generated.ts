// `goccia diff --generate N --seed S`

import { availableParallelism } from "node:os";
import { createRunner } from "../../sandbox/host/runner.js";
import type { Project } from "../../project/project.js";
import { exitStatus } from "../exit-status.js";
import { Comparer } from "../../toolchain/diff/generator/comparer.js";
import { generateProgram } from "../../toolchain/diff/generator/grammar/program.js";
import { describe, save } from "./findings.js";
import { searchBatch, shrunk } from "../../toolchain/diff/generator/search.js";

const batchSize = 1250;
/** For one way of running one batch. */
const defaultTimeout = 300_000;

const showProgress = (text: string): void => {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
};

/** Stops after the first batch with a difference, since later ones tend to have the same cause. */
export const diffGenerated = async ({ settings }: Project): Promise<number> => {
  const count = settings.generate!;
  const firstSeed = settings.seed ?? Math.floor(Math.random() * 1e9);
  const lanes = Math.min(settings.jobs ?? availableParallelism(), Math.ceil(count / batchSize));
  const runner = createRunner({ size: lanes });
  const tally = { started: 0, agreeing: 0, ranToEnd: 0, differences: 0 };

  const compareBatch = async (comparer: Comparer): Promise<void> => {
    const length = Math.min(batchSize, count - tally.started);
    const batch = Array.from({ length }, () => generateProgram(firstSeed + tally.started++));
    const { ranToEnd, findings } = await searchBatch(comparer, batch);
    tally.differences += findings.length;
    if (findings.length === 0) tally.agreeing += length;
    tally.ranToEnd += ranToEnd;

    for (const found of findings) {
      showProgress(`Shrinking seed ${found.programs[0].seed}`);
      const finding = await shrunk(comparer, found);
      const folder = save(finding, settings.save ?? "goccia-differences");
      showProgress("");
      process.stdout.write(`${describe(finding, folder)}\n`);
    }
    showProgress(`${tally.agreeing} of ${count} programs agree`);
  };

  const lane = async (): Promise<void> => {
    const comparer = new Comparer(runner, settings.timeout || defaultTimeout);
    try {
      while (tally.started < count && tally.differences === 0) await compareBatch(comparer);
    } finally {
      await comparer.close();
    }
  };

  try {
    await Promise.all(Array.from({ length: lanes }, lane));
  } finally {
    showProgress("");
    await runner.close();
  }

  const { started, ranToEnd, differences } = tally;
  const programs = `${started} generated ${started === 1 ? "program" : "programs"}`;
  const details = `seeds ${firstSeed} to ${firstSeed + started - 1}; ${ranToEnd} ran to the end`;
  const verdict = differences === 0 ? "No difference in" : "Stopped at a difference within";
  process.stdout.write(`${verdict} ${programs} (${details}).\n`);
  return differences === 0 ? exitStatus.success : exitStatus.failure;
};
