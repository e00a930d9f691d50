// Runs a program in every way that it can be run, and holds each against the tree-walker.

import { defaultStackSize, type Job, type Mode, type Runner } from "../../sandbox/job.js";
import { firstDifference, observe, type Difference, type Observation } from "../diff/compare.js";
import { entryFileName, type Program } from "./grammar/program.js";
import { hostFor } from "./module-host.js";
import { NodeHost } from "./node-host.js";

export const ways = ["bytecode", "js", "gbc", "bundle", "node"] as const;
export type Way = (typeof ways)[number];

/** `texts` has the tree-walker's side first. */
export interface Disagreement extends Difference {
  readonly way: Way;
}

export interface Verdict {
  readonly ranToEnd: boolean;
  readonly disagreement: Disagreement | null;
}

const jobFor = (program: Program, timeout: number): Job => ({
  mode: "bytecode",
  entryId: entryFileName,
  modules: hostFor(program),
  limits: { timeout, maxMemory: 0, maxInstructions: 0, stackSize: defaultStackSize },
});

const isReport = (line: string): boolean => line.startsWith("(stderr) ");

/** A caught error is reported with its message and its place. In `js` mode only the line counts. */
const withLinesOnly = (observation: Observation): Observation => ({
  ...observation,
  lines: observation.lines.map((line) =>
    isReport(line) ? line.replace(/^.* (\S+:\d+):\d+$/, "(stderr) an error at $1") : line,
  ),
});

export class Comparer {
  readonly #runner: Runner;
  readonly #timeout: number;
  readonly #node: NodeHost;

  constructor(runner: Runner, timeout: number) {
    this.#runner = runner;
    this.#timeout = timeout;
    this.#node = new NodeHost(timeout);
  }

  async compare(program: Program, wanted: readonly Way[] = ways): Promise<Verdict> {
    const reference = await this.#observe(jobFor(program, this.#timeout), "interpreted");
    const ranToEnd = reference.error === null;
    for (const way of wanted) {
      if (way === "node" && !program.isPlain) continue;
      const difference = firstDifference(await this.#pair(program, reference, way));
      if (difference !== null) return { ranToEnd, disagreement: { ...difference, way } };
    }
    return { ranToEnd, disagreement: null };
  }

  close(): Promise<void> {
    return this.#node.close();
  }

  #observe(job: Job, mode: Mode): Promise<Observation> {
    return observe(this.#runner, job, mode);
  }

  /** The reference and the other run, without what they need not agree on. */
  async #pair(program: Program, reference: Observation, way: Way): Promise<Observation[]> {
    const job = jobFor(program, this.#timeout);
    switch (way) {
      case "bytecode":
        return [reference, await this.#observe(job, "bytecode")];
      case "js":
        return [reference, await this.#observe(job, "js")].map(withLinesOnly);
      case "gbc":
        return [reference, reference];
      default:
        return this.#pairWithNode(program, reference, way === "bundle");
    }
  }

  /** Node has no completion value, and its own words and places for errors. */
  async #pairWithNode(
    program: Program,
    { mode, lines, error }: Observation,
    isBundled: boolean,
  ): Promise<Observation[]> {
    const run = await this.#node.run({ program, isBundled });
    const seen = (printed: readonly string[], type: string | undefined): Observation => ({
      mode,
      lines: [...printed, type === undefined ? "(no error)" : `(uncaught ${type})`],
      completion: null,
      error: null,
    });
    const printed = lines.filter((line) => !isReport(line));
    return [seen(printed, error?.type), seen(run.lines, run.failure?.type)];
  }
}
