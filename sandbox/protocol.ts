// What a host and its child say to each other: one line for each message (`lines.ts`). A child holds
// many realms, but the host gives it one turn at a time. So all that the child says is about the
// run whose turn it is, and if the child sticks or dies, the host knows which run did that.

import type { HostServices, ServiceFailure } from "../runtime/realm/services.js";
import type { BootSettings } from "../runtime/realm/settings.js";
import type { ConsoleEntry, Job, Outcome, RealmSettings } from "./job.js";

/** The child's end of the channel. The standard streams stay free for Node's own last words. */
export const channelDescriptor = 3;

/** The part of the settings that is data. */
export type ChildSettings = BootSettings &
  Pick<RealmSettings, "preload" | "coverage" | "capturesOutput" | "unhandledRejections">;

export interface ChildEntry extends Pick<
  Job,
  "entryId" | "sources" | "completion" | "compiled" | "keepsCompiled"
> {
  /** The realm is kept for the next entry. */
  readonly isOfSession?: boolean;
}

/** An entry's functions may import long after it is forgotten, so its id says as which module. */
export const sessionEntryId = (number: number, importerId: string): string =>
  `session:${number}:${importerId}`;

export const importerOf = (id: string): string => id.replace(/^session:\d+:/, "");

/** What a program read from each clock: a reading, how often it got that, the next, and so on. */
export interface ClockReadings {
  readonly wall: readonly number[];
  readonly elapsed: readonly number[];
}

/** What makes a journalled run the same run, in whichever child it is built. */
export interface RunOrigin {
  readonly seed: string;
  readonly startedAt: number;
  readonly timeZone?: string;
  /** To be given out again, before any new one. */
  readonly readings: ClockReadings;
  /** In milliseconds: what the monotonic clock shows now. */
  readonly elapsed: number;
}

/** The globals and the origin stand apart from the settings, so one realm made ahead suits any. */
export type Task = {
  readonly settings: ChildSettings;
  readonly globals?: string;
  readonly origin?: RunOrigin;
} & (
  | { readonly type: "run"; readonly entry: ChildEntry }
  | { readonly type: "ask"; readonly extension: string; readonly request: string }
);

export type Answer = { readonly value?: unknown } | { readonly failure: ServiceFailure };

/** To a call that blocks the child. One that is deferred gives the program a promise. */
export type Reply = Answer | { readonly isDeferred: true };

/** The child runs one realm until that is done or can only wait. */
export type Turn = (
  | Task
  | {
      readonly type: "continue";
      readonly answers: readonly { readonly id: number; readonly answer: Answer }[];
    }
) & {
  readonly realm: number;
  /** In milliseconds. Absent if the run has no deadline. */
  readonly timeLeft?: number;
};

export type HostMessage =
  | Turn
  /** With `keepAs` the child keeps the value, and a later `recall` stands for the same reply. */
  | ({ readonly type: "reply"; readonly keepAs?: number } & Reply)
  | { readonly type: "recall"; readonly key: number }
  | { readonly type: "forget" }
  | { readonly type: "drop"; readonly realm: number }
  | { readonly type: "interrupt" };

export const importServices = ["resolveModule", "loadModule"] as const;

export interface ImportCall {
  readonly service: (typeof importServices)[number];
  readonly parameters: readonly unknown[];
}

export const isImportService = (service: string): service is ImportCall["service"] =>
  (importServices as readonly string[]).includes(service);

/** A place in the program. */
export interface CallSite {
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
}

export interface HostCall {
  /** From 1 in each realm. */
  readonly id: number;
  readonly service: keyof HostServices;
  readonly parameters: readonly unknown[];
  /** Whether the child stands still until it has a `Reply`. */
  readonly blocks: boolean;
  readonly site?: CallSite;
}

/** `ran` is for how many milliseconds the entry has run so far, without its waits. */
export type ChildMessage =
  | { readonly type: "ready" }
  /** The entry's graph is compiled, and the program is about to start. */
  | { readonly type: "executing"; readonly timing: Outcome["timing"] }
  | { readonly type: "console"; readonly entry: ConsoleEntry }
  /** Comes before anything that could depend on them. */
  | { readonly type: "clock"; readonly readings: ClockReadings }
  | { readonly type: "import"; readonly call: ImportCall; readonly ran: number }
  | { readonly type: "call"; readonly call: HostCall; readonly ran: number }
  | { readonly type: "cancel"; readonly id: number }
  /** The child has dropped every other realm, to measure this one's memory exactly. */
  | { readonly type: "cleared" }
  /** Ends the turn. `heap` is the whole child's, in bytes. */
  | { readonly type: "waiting"; readonly ran: number; readonly heap: number }
  /** Ends it too. A child that is halted stopped in the middle of a program, and can run no other. */
  | {
      readonly type: "done";
      readonly outcome: Outcome;
      readonly ran: number;
      readonly isHalted?: boolean;
    };

export const isForSession = (task: Task): boolean =>
  task.type === "ask" || task.entry.isOfSession === true;
