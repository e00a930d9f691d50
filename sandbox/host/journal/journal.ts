import { randomUUID } from "node:crypto";
import { featuresOf } from "../../../runtime/realm/settings.js";
import type { Job } from "../../job.js";
import { maxJournalSize } from "../../limits.js";
import { journalVersion, type Entry, type Header, type Inputs } from "./entries.js";
import type { StoredJournal } from "./read.js";
import { Sealer, type Secret } from "./seal.js";

/** Takes each line in turn, and the next only once its promise has resolved. */
export type LineListener = (line: string) => unknown;

/** What a line costs beyond its data: its keys and its seal. */
const lineOverhead = 64;

/** About the length of its JSON, at far less cost than writing that. */
const sizeOf = (data: unknown): number => {
  if (typeof data === "string") return data.length + 3;
  if (typeof data !== "object" || data === null) return 8;
  let size = 2;
  if (Array.isArray(data)) for (const item of data) size += sizeOf(item);
  else for (const key in data) size += sizeOf(data[key as keyof typeof data]);
  return size;
};

let hostTimeZone: { readonly variable: string | undefined; readonly name: string } | null = null;

/** Asking takes milliseconds. */
const timeZoneName = (): string => {
  const variable = process.env.TZ;
  if (hostTimeZone === null || hostTimeZone.variable !== variable) {
    const name = variable ?? globalThis.Intl?.DateTimeFormat().resolvedOptions().timeZone ?? "UTC";
    hostTimeZone = { variable, name };
  }
  return hostTimeZone.name;
};

/**
 * What has reached one run from outside, in order. Most runs end without anyone having asked for
 * it, so it is kept as data, and made into lines only for a listener or a state.
 */
export class Journal {
  readonly header: Header;
  readonly #secret: Secret | undefined;
  readonly #sealer: Sealer;
  readonly #listener: LineListener | undefined;
  #entries: Entry[];
  #lines: string[];
  #heardLines: number;
  #writing: Promise<void> | null = null;
  #size = 0;
  #isOverflown = false;
  #isDiscarded = false;

  constructor(stored: StoredJournal, secret?: Secret, listener?: LineListener) {
    this.header = stored.header;
    this.#secret = secret;
    this.#sealer = stored.sealer;
    this.#listener = listener;
    this.#entries = stored.entries;
    this.#lines = stored.lines;
    this.#heardLines = stored.lines.length;
    this.#grow(
      sizeOf(stored.header) + stored.entries.reduce((sum, entry) => sum + sizeOf(entry), 0),
    );
  }

  static start(job: Job, secret?: Secret, listener?: LineListener, inputs?: Inputs): Journal {
    const header: Header = {
      kind: "goccia-journal",
      version: journalVersion,
      runId: randomUUID(),
      startedAt: Date.now(),
      seed: randomUUID().replaceAll("-", ""),
      entryId: job.entryId,
      source: job.sources![job.entryId],
      features: featuresOf(job),
      globals: job.globals,
      inputs,
      limits: job.limits,
    };
    const empty = { header, entries: [], lines: [], sealer: new Sealer(secret) };
    return new Journal(empty, secret, listener);
  }

  /** What the program sees is the journal's. What it may do is for whoever runs it to say. */
  get job(): Pick<Job, "entryId" | "sources" | "globals" | "journal"> {
    const { entryId, source, features, globals } = this.header;
    return {
      ...featuresOf(features),
      entryId,
      sources: { [entryId]: source },
      globals,
      journal: this,
    };
  }

  get entries(): readonly Entry[] {
    return this.#entries;
  }

  /** Such a run cannot be paused. It can be rebuilt only until `discard` is called. */
  get isOverflown(): boolean {
    return this.#isOverflown;
  }

  get hasListener(): boolean {
    return this.#listener !== undefined;
  }

  get isDiscarded(): boolean {
    return this.#isDiscarded;
  }

  /** The journal as users store it. */
  get state(): string {
    this.#writeLines();
    return this.#lines.join("\n");
  }

  append(entry: Entry): void {
    if (this.#isDiscarded) return;
    const last = this.#entries.length - 1;
    const isUnwritten = this.#lines.length < this.#entries.length + 1;
    const previous = this.#entries[last];
    // A burst of output is one entry.
    if (entry.kind === "printed" && previous?.kind === "printed" && isUnwritten) {
      if (entry.at - previous.at < 1)
        return void (this.#entries[last] = { ...entry, at: previous.at });
    }
    this.#grow(sizeOf(entry) + lineOverhead, entry.at);
    this.#entries.push(entry);
  }

  /** Null if the listener has had every line. It rejects, from then on, with what that threw. */
  flush(): Promise<void> | null {
    if (this.#listener === undefined) return null;
    if (this.#writing === null) {
      this.#writeLines();
      if (this.#heardLines < this.#lines.length) this.#writing = this.#stream(this.#listener);
    }
    return this.#writing;
  }

  /** Frees a journal that has overflown, once its run has a child to itself. */
  discard(): void {
    this.#isDiscarded = true;
    this.#entries = [];
    if (this.#listener === undefined) this.#lines = [];
  }

  async #stream(listener: LineListener): Promise<void> {
    do {
      while (this.#heardLines < this.#lines.length) await listener(this.#lines[this.#heardLines++]);
      this.#writeLines();
    } while (this.#heardLines < this.#lines.length);
    this.#writing = null;
  }

  #grow(size: number, at = 0): void {
    this.#size += size;
    if (this.#size <= maxJournalSize || this.#isOverflown) return;
    // Whoever stores the lines must learn that they no longer tell the whole story.
    if (this.#listener !== undefined) {
      this.#writeLines();
      this.#lines.push(this.#sealer.seal(JSON.stringify({ kind: "overflow", at })));
    }
    this.#isOverflown = true;
  }

  #writeLines(): void {
    if (this.#isOverflown) return;
    const write = (data: object): void =>
      void this.#lines.push(this.#sealer.seal(JSON.stringify(data)));
    if (this.#lines.length === 0) {
      write({ ...this.header, timeZone: timeZoneName(), isSigned: this.#secret !== undefined });
    }
    while (this.#lines.length <= this.#entries.length) write(this.#entries[this.#lines.length - 1]);
  }
}
