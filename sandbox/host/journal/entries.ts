// Version 1 of the journal, which docs/journal.md describes. Users store these, so a key is
// never renamed or given another meaning.

import type { SourceModule } from "../../../compiler/modules/host.js";
import type { Limits, RealmFeatures } from "../../../runtime/realm/settings.js";
import type { Answer, ClockReadings, HostCall, ImportCall, Reply } from "../../protocol.js";

export const journalVersion = 1;

/** What one run was given beyond its sandbox's options. Bytes are in base 64. */
export interface Inputs {
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly argv?: readonly string[];
  readonly files?: Readonly<Record<string, string | { readonly bytes: string }>>;
  /** They were too large to keep, so whoever resumes the run has to give them again. */
  readonly needsFiles?: true;
}

/** All that a run starts from. */
export interface Header {
  readonly kind: "goccia-journal";
  readonly version: number;
  readonly runId: string;
  /** In milliseconds since 1970. */
  readonly startedAt: number;
  /** For `Math.random`: 32 hexadecimal digits. */
  readonly seed: string;
  readonly timeZone?: string;
  readonly entryId: string;
  readonly source: SourceModule;
  readonly features: RealmFeatures;
  readonly globals?: string;
  readonly inputs?: Inputs;
  /** For `goccia replay` alone. A resumed run has the limits of whoever resumes it. */
  readonly limits: Limits;
}

export type Event =
  | ({ readonly kind: "import"; readonly reply: Answer } & ImportCall)
  | ({ readonly kind: "call" } & HostCall)
  /** To a call that the program stood still for. */
  | { readonly kind: "reply"; readonly id: number; readonly reply: Reply }
  /** To any other. The program gets these in the journal's order. */
  | { readonly kind: "answer"; readonly id: number; readonly answer: Answer }
  | { readonly kind: "cancel"; readonly id: number }
  | ({ readonly kind: "clock" } & ClockReadings)
  /** How many console calls the program has made in all. */
  | { readonly kind: "printed"; readonly count: number }
  | { readonly kind: "pause"; readonly id: number; readonly detail: string }
  /** What each `pause` now returns, by the id of its call. */
  | { readonly kind: "resume"; readonly answers: Readonly<Record<number, string>> }
  /** The journal outgrew its limit, and the run went on without it. */
  | { readonly kind: "overflow" }
  /** The run was ended from outside, by a limit or by its host. It can be resumed. */
  | { readonly kind: "stop"; readonly type: string; readonly message: string }
  /** The program itself came to its end, well or badly. */
  | { readonly kind: "end" };

/** `at` is in milliseconds since the run began, less the time for which it was paused. */
export type Entry = Event & { readonly at: number };
