import { setMaxListeners } from "node:events";
import type { SourceModule } from "../../../compiler/modules/host.js";
import type { Outcome, RealmSettings, Session } from "../../job.js";
import { aborted, failedOutcome, sandboxFailure } from "../../limits.js";
import type { ChildEntry, Task } from "../../protocol.js";
import { Child } from "./child.js";
import { askTask, refusalOf, runTask } from "./tasks.js";
import { profileFor } from "./profile.js";
import { Supervision } from "./supervision.js";

const closed = aborted("The session was closed");
const lost = sandboxFailure("The session's process ended while it was idle");

/** A child that keeps one realm, and is replaced if it has to be killed. */
export class SupervisedSession implements Session {
  readonly #settings: RealmSettings;
  readonly #onClose: () => void;
  #child: Child | null = null;
  #current: Supervision | null = null;
  #lastTurn: Promise<unknown> = Promise.resolve();
  #entries = 0;
  #isClosed = false;

  constructor(settings: RealmSettings, onClose: () => void) {
    this.#settings = settings;
    this.#onClose = onClose;
  }

  evaluate(
    source: SourceModule,
    { completion, signal, importerId }: Parameters<Session["evaluate"]>[1] = {},
  ): Promise<Outcome> {
    const entryId = `session:${++this.#entries}`;
    const entry: ChildEntry = {
      entryId,
      sources: { [entryId]: source },
      completion,
      session: { importerId: importerId ?? source.fileName },
    };
    if (signal?.aborted) return Promise.resolve(failedOutcome(aborted()));
    // Any number of entries may wait under one signal, and each removes its own listener.
    if (signal !== undefined) setMaxListeners(0, signal);
    return new Promise((resolve, reject) => {
      const giveUp = (): void => resolve(failedOutcome(aborted()));
      signal?.addEventListener("abort", giveUp, { once: true });
      this.#inTurn(async () => {
        signal?.removeEventListener("abort", giveUp);
        if (this.#isClosed) return failedOutcome(closed);
        if (signal?.aborted) return failedOutcome(aborted());
        return refusalOf(entry) ?? this.#perform(runTask(this.#settings, entry), signal);
      }).then(resolve, reject);
    });
  }

  ask(extension: string, request: string): Promise<string | null> {
    return this.#inTurn(async () => {
      if (this.#isClosed) return null;
      const { completion } = await this.#perform(askTask(this.#settings, extension, request));
      return completion?.text ?? null;
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#current?.stop(closed);
    await this.#child?.kill();
    this.#onClose();
  }

  #inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(action);
    this.#lastTurn = turn.catch(() => {});
    return turn;
  }

  async #perform(task: Task, signal?: AbortSignal): Promise<Outcome> {
    if (this.#child?.isUsable === false) {
      // Running on in a fresh realm would hide that the bindings are gone.
      this.#child = null;
      return { ...failedOutcome(lost), sessionLost: true };
    }
    const { limits, ffi } = this.#settings;
    const child = (this.#child ??= new Child(profileFor(limits, ffi)));
    this.#current = new Supervision(child, this.#settings, task, signal);
    const outcome = await this.#current.outcome;
    if (child.isUsable) return outcome;
    this.#child = null;
    return { ...outcome, sessionLost: true };
  }
}
