import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Program } from "./grammar/program.js";

export interface NodeRequest {
  readonly program: Program;
  readonly isBundled: boolean;
}

export interface NodeRun {
  readonly lines: readonly string[];
  readonly failure: { readonly type: string; readonly message: string } | null;
}

/** Node never frees all of a context that has had modules, so a worker is replaced after this many. */
const runsPerWorker = 1000;

/** A warm worker that runs one program at a time on Node's own engine. */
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
      const { name, message } = error as Error;
      return {
        lines: [],
        failure: { type: name === "AbortError" ? "TimeoutError" : name, message },
      };
    }
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
    this.#worker = null;
  }
}
