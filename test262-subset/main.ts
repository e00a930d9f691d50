// npm run test262 -- <folder of a test262 checkout>

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { writeFileAtomically } from "../project/files/write.js";
import { modes, type Mode } from "../sandbox/job.js";
import { createRunner } from "../sandbox/host/runner.js";
import { bundleForms, type BundleForm } from "../toolchain/diff/bundle-forms.js";
import { backendEngine, isForm } from "./backends.js";
import {
  defaultKnownFailures,
  expectedFailures,
  readKnownFailures,
  varyingTests,
} from "./known-failures.js";
import { plainNodeEngine } from "./plain-node.js";
import { runSuite } from "./run-suite.js";
import { suiteCommit } from "./selection.js";
import { Suite } from "./suite.js";
import { formatTables, Tally } from "./tally.js";

interface Options {
  readonly mode: readonly (Mode | BundleForm | "node")[];
  readonly filter?: RegExp;
  readonly only?: string;
  readonly every: number;
  readonly jobs: number;
  readonly timeout: number;
  readonly knownFailures?: string;
  readonly saveFailures?: string;
}

const count = (text: string): number => {
  if (!/^[1-9]\d*$/.test(text))
    throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
};

const pattern = (text: string): RegExp => {
  try {
    return new RegExp(text);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
};

const existingFile = (path: string): string => {
  if (!existsSync(path)) throw new InvalidArgumentError("There is no such file.");
  return path;
};

const choosePaths = (suite: Suite, { filter, only, every }: Options): string[] => {
  const listed = only === undefined ? null : new Set(readFileSync(only, "utf8").match(/\S+\.js/g));
  return suite
    .paths()
    .filter((path) => (filter?.test(path) ?? true) && (listed?.has(path) ?? true))
    .filter((_, index) => index % every === 0);
};

const progressOf = (total: number, tallies: readonly Tally[]) => {
  const { isTTY } = process.stderr;
  return (done: number): void => {
    if (done % (isTTY ? 20 : 2000) !== 0 && done < total) return;
    const surprises = tallies.reduce((sum, tally) => sum + tally.surprises.length, 0);
    const end = isTTY && done < total ? "\r" : "\n";
    process.stderr.write(`${done} of ${total} files, ${surprises} unexpected${end}`);
  };
};

const run = async (folder: string, options: Options, command: Command): Promise<void> => {
  if (!existsSync(join(folder, "harness", "assert.js")) || !existsSync(join(folder, "test"))) {
    command.error(`'${folder}' is not a test262 checkout: it lacks test/ or harness/assert.js`);
  }
  const suite = new Suite(realpathSync(folder));
  const paths = choosePaths(suite, options);
  if (paths.length === 0) command.error("No test matches");

  const { jobs, timeout, saveFailures } = options;
  const known = readKnownFailures(options.knownFailures ?? defaultKnownFailures);
  const runner = createRunner({ size: jobs });
  const contestants = options.mode.map((mode) => ({
    engine:
      mode === "node"
        ? plainNodeEngine(suite, timeout)
        : backendEngine(mode, suite, runner, timeout),
    tally: new Tally(
      mode,
      expectedFailures(known, isForm(mode) ? ["js", "bundles"] : [mode]),
      varyingTests(known),
    ),
  }));
  const tallies = contestants.map(({ tally }) => tally);
  const leftOut = await runSuite(
    suite,
    paths,
    contestants,
    jobs,
    progressOf(paths.length, tallies),
  );
  await runner.close();

  const surprises = tallies.flatMap((tally) => tally.surprises.toSorted());
  if (surprises.length > 0) console.log(`${surprises.join("\n")}\n`);
  console.log(formatTables(tallies, leftOut));
  console.log(`${surprises.length} unexpected, on Node ${process.versions.node}.`);
  if (saveFailures !== undefined) {
    const lines = tallies.flatMap(({ engine, failures }) =>
      [...failures].map(([path, why]) => `${engine}\t${path}\t${JSON.stringify(why)}\n`),
    );
    writeFileAtomically(saveFailures, lines.toSorted().join(""));
  }
  process.exitCode = surprises.length === 0 ? 0 : 1;
};

await new Command("npm run test262 --")
  .description(`Runs test262. The known failures describe its commit ${suiteCommit}.`)
  .argument("<folder>", "a checkout of https://github.com/tc39/test262")
  .addOption(
    new Option(
      "--mode <names...>",
      "backends or forms of a bundle; `node` is plain Node, for comparison",
    )
      .choices([...modes, ...bundleForms, "node"])
      .default(modes),
  )
  .option("--filter <regexp>", "only the tests whose path matches", pattern)
  .option("--only <file>", "only the tests whose path is in this file", existingFile)
  .option("--every <n>", "only every nth test", count, 1)
  .option("--jobs <n>", "tests to run at once", count, availableParallelism())
  .option("--timeout <ms>", "the limit for one test", count, 60_000)
  .option("--known-failures <file>", "another list of known failures", existingFile)
  .option("--save-failures <file>", "write every failure, known or not, with its message")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .action(run)
  .parseAsync();
