import type { Job, ProgramError } from "../../job.js";
import { unplacedError } from "../../limits.js";
import type { RunOrigin } from "../../protocol.js";
import type { Entry, Event } from "../journal/entries.js";
import type { Journal } from "../journal/journal.js";
import { Replay } from "../journal/replay.js";
import { replayError } from "./verdicts.js";

interface Scope {
  inScope<Result>(action: () => Result): Result;
}

/** A run's use of its journal, if it has one: its time, what it writes, and what it replays. */
export class History {
  /** For the present realm. Null if that had nothing to catch up with. */
  replay: Replay | null = null;
  /** Whether nothing more may happen: the journal's run has ended, or is only being looked at. */
  readonly isClosed: boolean;
  /** What was imported before the program started. */
  staticImports: readonly Entry[] = [];
  readonly #journal: Journal | undefined;
  readonly #last: Entry | undefined;
  #answers: Readonly<Record<number, string>> | null;
  #since: number | null = null;
  #watchedFlush: Promise<void> | null = null;

  constructor(journal: Journal | undefined, resumption: Job["resumption"]) {
    this.#journal = journal;
    this.#last = journal?.entries.at(-1);
    this.isClosed =
      resumption !== undefined && (resumption === "replay" || this.#last?.kind === "end");
    this.#answers = typeof resumption === "object" && !this.isClosed ? resumption.answers : null;
  }

  get isKept(): boolean {
    return this.#journal?.isOverflown === false;
  }

  get canReplay(): boolean {
    return this.#journal?.isDiscarded === false;
  }

  /** In milliseconds since the run's first turn, less the time for which it was paused. */
  now(): number {
    return (this.#last?.at ?? 0) + (this.#since === null ? 0 : performance.now() - this.#since);
  }

  /** Whether it was written down. The journal keeps the very object. */
  record(event: Event): boolean {
    if (!this.canReplay || this.isClosed) return false;
    // On Node 20, a spread that gains a key gets a layout of its own each time, which is slow.
    this.#journal!.append(Object.assign(event, { at: Math.round(this.now() * 100) / 100 }));
    return true;
  }

  flush(scope: Scope, onFailure: (thrown: unknown) => void): Promise<void> | null {
    const journal = this.#journal;
    const flushing = journal?.hasListener ? scope.inScope(() => journal.flush()) : null;
    if (flushing !== this.#watchedFlush) flushing?.catch(onFailure);
    return (this.#watchedFlush = flushing);
  }

  /** For a run that has its child to itself, and has been given all that it has to replay. */
  discardIfOverflown(): void {
    if (this.#journal?.isOverflown) this.#journal.discard();
  }

  markStart(): void {
    this.staticImports = this.#journal?.entries.filter(({ kind }) => kind === "import") ?? [];
  }

  /** For a new realm. */
  rewind(): Replay | null {
    const entries = this.#journal?.entries ?? [];
    this.#since ??= performance.now();
    return (this.replay = entries.length === 0 ? null : new Replay(entries));
  }

  origin(): RunOrigin | undefined {
    if (this.#journal === undefined) return undefined;
    const { seed, startedAt, timeZone } = this.#journal.header;
    const readings = this.replay?.readings ?? { wall: [], elapsed: [] };
    return { seed, startedAt, timeZone, readings, elapsed: this.now() };
  }

  /** Once, for a run that goes on from a stored journal. */
  takeResumption(): { answers: Readonly<Record<number, string>>; stoppedAt: number } | null {
    const answers = this.#answers;
    this.#answers = null;
    return answers && { answers, stoppedAt: this.#last?.at ?? 0 };
  }

  /** How a closed run ends when it wants more than its journal has. */
  ending(): ProgramError {
    return this.#last?.kind === "stop"
      ? unplacedError(this.#last.type, this.#last.message)
      : replayError("The journal ends here, before the run did");
  }
}
