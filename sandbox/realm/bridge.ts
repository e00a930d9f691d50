// The two faces of the boundary between a child and a realm. Only primitives cross it,
// apart from these functions, which the program never sees, and values that are passed unread.

import type { CompletionForm, ProgramError } from "../job.js";

/** How a child says that what it was asked for failed: `(name, message)`. */
export type Refuse = (name: string, message: string) => void;

/** What a child gives to a realm. Each may still throw, if the stack runs out. */
export interface Bridge {
  call(refuse: Refuse, service: string, request: string): string;
  /** Gives the id under which `Control.settle` will answer. */
  request(refuse: Refuse, service: string, request: string): number;
  evaluate(refuse: Refuse, script: string, fileName: string): unknown;
  load(refuse: Refuse, name: string): unknown;
  native(refuse: Refuse, operation: string, value: unknown): unknown;
  checkpoint(refuse: Refuse, steps: number): number;
  /** Refuses if that many more bytes would pass the memory limit. */
  reserve(refuse: Refuse, bytes: number): void;
}

/** What to evaluate, as JSON. Every key is present, so no read reaches a prototype. */
export interface Plan {
  readonly moduleIds: readonly string[];
  readonly completion: readonly CompletionForm[];
}

export type Progress = "pending" | "finished" | "failed";

export type ThrownDescription = Pick<
  ProgramError,
  "type" | "message" | "fileName" | "line" | "column" | "stack"
>;

/** What a realm says of an entry, as JSON. `reports` holds JSON too. */
export interface Conclusion {
  readonly error: ThrownDescription | null;
  readonly completion: Partial<Record<CompletionForm, string>> | null;
  readonly reports: Record<string, string>;
}

/**
 * What a realm gives to a child. A method that returns nothing only queues a
 * promise job, so that all of a program runs while the child drains the queue.
 */
export interface Control {
  /** Runs at once, since there is no program yet. */
  defineGlobals(encoded: string): void;
  start(plan: string): void;
  settle(id: number, failureName: string | null, text: string): void;
  /** Lets the extensions act on a run that has come to a standstill. */
  nudge(): void;
  /** Each takes the reason of an unhandled rejection. */
  failWith(reason: unknown): void;
  warnOf(reason: unknown): void;
  ask(extension: string, request: string): void;
  /** Ends the entry: `takeResult` then gives its `Conclusion`. */
  conclude(): void;
  /** Forgets an entry that was stopped. */
  abandon(): void;
  progress(): Progress;
  /** What `conclude`, `ask` or `nudge` came to, once. */
  takeResult(): string | null;
}

/** What `<mode>.realm.ts` exports. `settings` is `ChildSettings` as JSON. */
export interface BootModule {
  boot(bridge: Bridge, settings: string): Control;
}
