import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { BundleForm } from "../bundle-forms.js";
import type { Subject } from "./subject.js";

export interface NodeRequest {
  readonly subject: Subject;
  readonly way: "node" | "bundle" | BundleForm;
}

export interface NodeRun {
  readonly lines: readonly string[];
  /** The type of the error that ended it, if one did. */
  readonly errorType: string | undefined;
}

/** Node never frees all of a context that has had modules, so a worker is replaced after this many. */
const runsPerWorker = 30;

/** A warm worker that runs one subject at a time on Node's own engine. */
export class NodeHost {
  readonly #timeout: number;
  #worker: Worker | null = null;
  #runs = 0;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  async run(request: NodeRequest): Promise<NodeRun> {
    if (++this.#runs % runsPerWorker === 0) await this.close();
    this.#worker ??= new Worker(new URL("./node-worker.js", import.meta.url), {
      execArgv: ["--experimental-vm-modules", "--no-warnings"],
    });
    this.#worker.postMessage(request);
    try {
      const signal = AbortSignal.timeout(this.#timeout);
      const [run] = await once(this.#worker, "message", { signal });
      return run;
    } catch (error) {
      await this.close();
      const { name } = error as Error;
      return { lines: [], errorType: name === "AbortError" ? "TimeoutError" : name };
    }
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
    this.#worker = null;
  }
}
