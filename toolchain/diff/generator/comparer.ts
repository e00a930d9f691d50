// Runs programs in every way that they can be run, and holds each way against the tree-walker.

import { defaultStackSize, type Job, type Runner } from "../../../sandbox/job.js";
import { readArchive, writeArchive } from "../../bytecode/container.js";
import { machineName } from "../../bytecode/machine-name.js";
import { pack } from "../../bytecode/pack.js";
import { compiledModulesOf } from "../../bytecode/unpack.js";
import { bundleForms, type BundleForm } from "../bundle-forms.js";
import {
  firstDifference,
  observe,
  outlineOf,
  type Difference,
  type Observation,
} from "../compare.js";
import { entryFileName } from "./grammar/program.js";
import { isReport, withHostErrorsAligned } from "./host-errors.js";
import { NodeHost, type NodeRun } from "./node-host.js";
import { hostFor, rootOf, type Subject } from "./subject.js";

const usualWays = ["bytecode", "js", "gbc", "bundle", "node"] as const;
export type Way = (typeof usualWays)[number] | BundleForm;

const differenceFromNode = (reference: Observation, run: NodeRun): Difference | null => {
  const printed = reference.lines.filter((line) => !isReport(line));
  return firstDifference([
    outlineOf(printed, reference.error?.type),
    outlineOf(run.lines, run.errorType),
  ]);
};

/** The job with the bytecode that a .gbc file of it holds. */
const throughFile = (subject: Subject, job: Job): Job => {
  const file = writeArchive(pack(hostFor(subject), rootOf(subject)));
  return { ...job, compiled: compiledModulesOf(readArchive(file, machineName())) };
};

export class Comparer {
  readonly ways: readonly Way[];
  readonly #runner: Runner;
  readonly #timeout: number;
  readonly #node: NodeHost;

  constructor(runner: Runner, timeout: number, withBundleForms = false) {
    this.ways = withBundleForms ? [...usualWays, ...bundleForms] : usualWays;
    this.#runner = runner;
    this.#timeout = timeout;
    this.#node = new NodeHost(timeout);
  }

  reference(subject: Subject): Promise<Observation> {
    return observe(this.#runner, this.#jobFor(subject), "interpreted");
  }

  /** Its `texts` have the reference's side first. */
  async difference(subject: Subject, reference: Observation, way: Way): Promise<Difference | null> {
    const job = this.#jobFor(subject);
    switch (way) {
      case "bytecode":
        return firstDifference([reference, await observe(this.#runner, job, way)]);
      case "js": {
        const observation = await observe(this.#runner, job, way);
        return firstDifference([reference, withHostErrorsAligned(subject, reference, observation)]);
      }
      case "gbc":
        return firstDifference([
          reference,
          await observe(this.#runner, throughFile(subject, job), "bytecode"),
        ]);
      default:
        return differenceFromNode(reference, await this.#node.run({ subject, way }));
    }
  }

  close(): Promise<void> {
    return this.#node.close();
  }

  #jobFor(subject: Subject): Job {
    const limits = {
      timeout: this.#timeout,
      maxMemory: 0,
      maxInstructions: 0,
      stackSize: defaultStackSize,
    };
    return {
      mode: "bytecode",
      entryId: entryFileName,
      modules: hostFor(subject),
      sources: subject,
      limits,
    };
  }
}
