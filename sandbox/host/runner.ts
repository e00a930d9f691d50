import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import type { Job, Outcome, RealmSettings, Runner, Session } from "../job.js";
import { aborted, failedOutcome } from "../limits.js";
import { refusalOf, runTask } from "./supervisor/tasks.js";
import { Pool } from "./supervisor/pool.js";
import { profileFor } from "./supervisor/profile.js";
import { SupervisedSession } from "./supervisor/session.js";
import { Supervision } from "./supervisor/supervision.js";

const closed = aborted("The sandbox was closed");

class PooledRunner implements Runner {
  readonly #pool: Pool;
  readonly #running = new Set<Supervision>();
  readonly #sessions = new Set<Session>();
  #isClosed = false;

  constructor(size: number) {
    this.#pool = new Pool(size);
  }

  async run(job: Job): Promise<Outcome> {
    const refusal = refusalOf(job);
    if (refusal !== null) return refusal;
    // Any number of runs may share one signal, and each removes its own listener.
    if (job.signal !== undefined) setMaxListeners(0, job.signal);
    if (!(await this.#pool.enter(job.signal))) return failedOutcome(aborted());
    try {
      return await this.#attempt(job, 1);
    } finally {
      this.#pool.leave();
    }
  }

  session(settings: RealmSettings): Session {
    const session: Session = new SupervisedSession(settings, () => this.#sessions.delete(session));
    this.#sessions.add(session);
    if (this.#isClosed) void session.close();
    return session;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const supervision of this.#running) supervision.stop(closed);
    const closings = [...this.#sessions].map((session) => session.close());
    await Promise.all([this.#pool.killAll(), ...closings]);
  }

  /** A warm child may have died unnoticed, so a job that it never started gets another. */
  async #attempt(job: Job, retries: number): Promise<Outcome> {
    if (this.#isClosed) return failedOutcome(closed);
    if (job.signal?.aborted) return failedOutcome(aborted());
    const child = this.#pool.take(profileFor(job.limits, job.ffi));
    const supervision = new Supervision(child, job, runTask(job, job), job.signal);
    this.#running.add(supervision);
    const outcome = await supervision.outcome.finally(() => {
      this.#running.delete(supervision);
      this.#pool.giveBack(child);
    });
    return supervision.wasNeverStarted && retries > 0 ? this.#attempt(job, retries - 1) : outcome;
  }
}

/** Children start when they are first needed, and an idle runner does not keep its host alive. */
export const createRunner = ({ size = availableParallelism() }: { size?: number } = {}): Runner =>
  new PooledRunner(size);
