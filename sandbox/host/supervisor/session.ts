import { AsyncResource } from "node:async_hooks";
import { setMaxListeners } from "node:events";
import type { SourceModule } from "../../../compiler/modules/host.js";
import type { Outcome, RealmSettings, Session } from "../../job.js";
import { aborted, failedOutcome, sandboxFailure } from "../../limits.js";
import { sessionEntryId, type ChildEntry, type Task } from "../../protocol.js";
import type { Child } from "./child.js";
import type { Executable } from "./executable.js";
import { Pool } from "./pool.js";
import { askTask, refusalOf, runTask } from "./tasks.js";
import { profileFor } from "./profile.js";
import { Supervision } from "./supervision.js";

const closed = aborted("The session was closed");
const lost = sandboxFailure("The session's process ended while it was idle");

/** A child that keeps one realm, and is replaced if it has to be killed. */
export class SupervisedSession implements Session {
  readonly #settings: RealmSettings;
  readonly #onClose: () => void;
  readonly #pool: Pool;
  #child: Child | null = null;
  #current: Supervision | null = null;
  #lastTurn: Promise<unknown> = Promise.resolve();
  #entries = 0;
  #isClosed = false;

  constructor(settings: RealmSettings, executable: Executable, onClose: () => void) {
    this.#pool = new Pool({ size: 1, shares: false, executable });
    this.#settings = settings;
    this.#onClose = onClose;
  }

  evaluate(
    source: SourceModule,
    { completion, signal, importerId }: Parameters<Session["evaluate"]>[1] = {},
  ): Promise<Outcome> {
    const entryId = sessionEntryId(++this.#entries, importerId ?? source.fileName);
    const entry: ChildEntry = {
      entryId,
      sources: { [entryId]: source },
      completion,
      isOfSession: true,
    };
    if (signal?.aborted) return Promise.resolve(failedOutcome(aborted()));
    // Any number of entries may wait under one signal, and each removes its own listener.
    if (signal !== undefined) setMaxListeners(0, signal);
    const scope = new AsyncResource("goccia.run");
    return new Promise((resolve, reject) => {
      const giveUp = (): void => resolve(failedOutcome(aborted()));
      signal?.addEventListener("abort", giveUp, { once: true });
      this.#inTurn(async () => {
        signal?.removeEventListener("abort", giveUp);
        if (this.#isClosed) return failedOutcome(closed);
        if (signal?.aborted) return failedOutcome(aborted());
        return refusalOf(entry) ?? this.#perform(runTask(this.#settings, entry), scope, signal);
      }).then(resolve, reject);
    });
  }

  ask(extension: string, request: string): Promise<string | null> {
    const scope = new AsyncResource("goccia.run");
    return this.#inTurn(async () => {
      if (this.#isClosed) return null;
      const { completion } = await this.#perform(
        askTask(this.#settings, extension, request),
        scope,
      );
      return completion?.text ?? null;
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#pool.stopDispatching();
    this.#current?.stop(closed);
    await this.#pool.killAll();
    this.#onClose();
  }

  #inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(action);
    this.#lastTurn = turn.catch(() => {});
    return turn;
  }

  async #perform(task: Task, scope: AsyncResource, signal?: AbortSignal): Promise<Outcome> {
    if (this.#child?.isUsable === false) {
      // Running on in a fresh realm would hide that the bindings are gone.
      this.#child = null;
      return { ...failedOutcome(lost), sessionLost: true };
    }
    const { limits, ffi } = this.#settings;
    const profile = profileFor(limits, ffi);
    const supervision = new Supervision(this.#pool, this.#settings, {
      task,
      profile,
      scope,
      signal,
    });
    this.#current = supervision;
    const outcome = await supervision.outcome;
    this.#child = supervision.child ?? this.#child;
    if (this.#child?.isUsable !== false) return outcome;
    this.#child = null;
    return { ...outcome, sessionLost: true };
  }
}
