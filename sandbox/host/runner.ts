import { AsyncResource } from "node:async_hooks";
import { setMaxListeners } from "node:events";
import type { Job, Outcome, RealmSettings, Runner, Session } from "../job.js";
import { aborted, failedOutcome, queueFull } from "../limits.js";
import { Admission } from "./supervisor/admission.js";
import { findExecutable, type Executable } from "./supervisor/executable.js";
import { Pool } from "./supervisor/pool.js";
import { usableProcessors } from "./supervisor/processors.js";
import { profileFor } from "./supervisor/profile.js";
import { SupervisedSession } from "./supervisor/session.js";
import { Supervision } from "./supervisor/supervision.js";
import { refusalOf, runTask } from "./supervisor/tasks.js";

export interface RunnerOptions {
  /** The most children. */
  readonly size?: number;
  /** The most runs in flight. Without it, each has a child to itself. */
  readonly concurrency?: number;
  /** The most runs that wait behind those. */
  readonly maxQueued?: number;
  readonly execPath?: string;
}

const closed = aborted("The sandbox was closed");

class PooledRunner implements Runner {
  readonly #executable: Executable;
  readonly #pool: Pool;
  readonly #admission: Admission;
  readonly #shares: boolean;
  readonly #maxQueued: number;
  readonly #running = new Set<Supervision>();
  readonly #sessions = new Set<Session>();
  #isClosed = false;

  constructor({
    size = usableProcessors(),
    concurrency,
    maxQueued = Infinity,
    execPath,
  }: RunnerOptions) {
    this.#executable = findExecutable(execPath);
    this.#shares = concurrency !== undefined;
    this.#maxQueued = maxQueued;
    this.#pool = new Pool({ size, shares: this.#shares, executable: this.#executable });
    this.#admission = new Admission(concurrency ?? size, maxQueued);
  }

  async run(job: Job): Promise<Outcome> {
    const { signal, journal, resumption } = job;
    const refusal = refusalOf(job);
    if (refusal !== null) return refusal;
    if (this.#admission.isFull) return failedOutcome(queueFull(this.#maxQueued));
    const scope = new AsyncResource("goccia.run");
    // Any number of runs may share one signal, and each removes its own listener.
    if (signal !== undefined) setMaxListeners(0, signal);
    if (!(await this.#admission.enter(signal))) return failedOutcome(aborted());
    try {
      if (this.#isClosed) return failedOutcome(closed);
      if (signal?.aborted) return failedOutcome(aborted());
      const supervision = new Supervision(this.#pool, job, {
        task: runTask(job, job),
        profile: profileFor(job.limits, job.ffi, this.#shares),
        scope,
        signal,
        journal,
        resumption,
      });
      this.#running.add(supervision);
      return await supervision.outcome.finally(() => this.#running.delete(supervision));
    } finally {
      this.#admission.leave();
    }
  }

  session(settings: RealmSettings): Session {
    const onClose = (): void => void this.#sessions.delete(session);
    const session: Session = new SupervisedSession(settings, this.#executable, onClose);
    this.#sessions.add(session);
    if (this.#isClosed) void session.close();
    return session;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#pool.stopDispatching();
    for (const supervision of this.#running) supervision.stop(closed);
    const closings = [...this.#sessions].map((session) => session.close());
    await Promise.all([this.#pool.killAll(), ...closings]);
  }
}

/**
 * Children start when they are first needed, and an idle runner does not keep its host alive.
 * Throws a TypeError if there is no Node to start them with.
 */
export const createRunner = (options: RunnerOptions = {}): Runner => new PooledRunner(options);
