// `goccia diff --generate N --seed S`

import { join } from "node:path";
import { availableParallelism } from "node:os";
import { displayPath } from "../../sandbox/files/paths.js";
import { writeFilesAtomically } from "../../sandbox/files/write.js";
import { createRunner } from "../../sandbox/runner.js";
import { paletteFor, printable } from "../colour.js";
import { sideBySide } from "../diff/side-by-side.js";
import type { Project } from "../project/project.js";
import { exitStatus } from "../usage-error.js";
import { Comparer, type Disagreement } from "./comparer.js";
import { generateProgram, type Program } from "./grammar/program.js";
import { supportFileName } from "./grammar/support.js";
import { shrink } from "./shrink.js";

const defaultTimeout = 20_000;
/** Shrinking takes seconds, and further differences tend to have the same cause. */
const mostDifferences = 5;

interface Finding {
  readonly program: Program;
  readonly disagreement: Disagreement;
}

/** Keeps a difference from turning into one of another kind as it is shrunk. */
const kindOf = ({ subject, texts }: Disagreement): string =>
  [subject.replace(/\d+/, ""), ...texts.map((text) => /^\(\w+/.exec(text))].join();

const shrunk = async (comparer: Comparer, found: Finding): Promise<Finding> => {
  let { disagreement } = found;
  const program = await shrink(found.program, async (candidate) => {
    const { disagreement: next } = await comparer.compare(candidate, [disagreement.way]);
    if (next === null || kindOf(next) !== kindOf(disagreement)) return false;
    disagreement = next;
    return true;
  });
  return { program, disagreement };
};

/** Writes the program with a config for its flags, so that `goccia diff main.js` runs it as it ran. */
const save = ({ seed, files, options }: Program, parent: string): string => {
  const folder = join(parent, `seed-${seed}`);
  const config = { "compat-all": options.compat.length > 0, "strict-types": options.strictTypes };
  const texts = { ...files, "goccia.json": `${JSON.stringify(config, null, 2)}\n` };
  writeFilesAtomically(
    Object.entries(texts).map(([name, content]) => ({ path: join(folder, name), content })),
  );
  return folder;
};

const describe = ({ program, disagreement: { way, subject, texts } }: Finding, folder: string) => {
  const { red, dim } = paletteFor(process.stdout);
  const listings = Object.entries(program.files)
    .filter(([name]) => name !== supportFileName)
    .flatMap(([name, text]) => [
      dim(`// ${name}`),
      ...text.split("\n").filter((line) => line.trim()),
    ]);
  return [
    `${red("✗")} seed ${program.seed}: ${way} differs from the tree-walker in ${subject}`,
    ...sideBySide(["interpreted", way], texts, (process.stdout.columns ?? 120) - 2),
    ...listings,
    `Saved in ${printable(displayPath(folder))}`,
  ].join("\n  ");
};

export const diffGenerated = async ({ settings }: Project): Promise<number> => {
  const count = settings.generate!;
  const firstSeed = settings.seed ?? Math.floor(Math.random() * 1e9);
  const lanes = Math.min(settings.jobs ?? availableParallelism(), count);
  const runner = createRunner({ size: lanes });
  const tally = { started: 0, compared: 0, ranToEnd: 0, differing: 0 };

  const showProgress = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  };

  const lane = async (): Promise<void> => {
    const comparer = new Comparer(runner, settings.timeout ?? defaultTimeout);
    try {
      while (tally.started < count && tally.differing < mostDifferences) {
        const program = generateProgram(firstSeed + tally.started++);
        const { ranToEnd, disagreement } = await comparer.compare(program);
        showProgress(`${++tally.compared} of ${count}`);
        if (ranToEnd) tally.ranToEnd++;
        if (disagreement === null) continue;

        tally.differing++;
        showProgress(`Shrinking seed ${program.seed}`);
        const finding = await shrunk(comparer, { program, disagreement });
        const folder = save(finding.program, settings.save ?? "goccia-differences");
        showProgress("");
        process.stdout.write(`${describe(finding, folder)}\n`);
      }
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

  const { compared, ranToEnd, differing } = tally;
  const seeds = `seeds ${firstSeed} to ${firstSeed + compared - 1}`;
  process.stdout.write(
    `All ways agree on ${compared - differing} of ${compared} generated programs ` +
      `(${seeds}; ${ranToEnd} ran to their end).\n`,
  );
  if (compared < count) process.stdout.write(`Stopped after ${differing} differences.\n`);
  return differing === 0 ? exitStatus.success : exitStatus.failure;
};
