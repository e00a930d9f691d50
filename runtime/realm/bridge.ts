// The two faces of the boundary between a child and a realm. Only primitives cross it,
// apart from these functions, which the program never sees, and values that are passed unread.

import type { Packed } from "./packing.js";
import type { Operations, Services } from "./services.js";
import type { Shadow } from "./shadow.js";

/** How a child says that what it was asked for failed: with a packed `ServiceFailure`. */
export type Refuse = (failure: Packed) => void;

export type Question = [service: keyof Services, first: Packed, second: Packed, third: Packed];

/** What a child gives to a realm. Each may still throw, if the stack runs out. */
export interface Bridge {
  /** A BigInt is the id under which `Control.settle` will answer after all. */
  call(refuse: Refuse, ...question: Question): Packed | bigint;
  /** Gives the id under which `Control.settle` will answer. */
  request(refuse: Refuse, ...question: Question): number;
  evaluate(refuse: Refuse, script: string, fileName: string): unknown;
  load(refuse: Refuse, name: string): unknown;
  operate(refuse: Refuse, operation: keyof Operations, value: unknown): unknown;
  checkpoint(refuse: Refuse, steps: number): number;
  /** Refuses if that many more bytes would pass the memory limit. */
  reserve(refuse: Refuse, bytes: number): void;
}

/** The entry's completion value, in the forms that its readers need. */
export interface Completion {
  /** As `console.log` shows it. */
  readonly text?: string;
  /** The same, but a string has its quotes. */
  readonly literal?: string;
  /** Always valid JSON. */
  readonly json?: string;
  /** A structured copy, as `runtime/shim/wire` encodes it. Absent for `undefined`. */
  readonly copy?: string;
}

export type CompletionForm = keyof Completion;

/** What to evaluate, as JSON. Every key is present, so no read reaches a prototype. */
export interface Plan {
  readonly moduleIds: readonly string[];
  readonly completion: readonly CompletionForm[];
}

/** A run that is "finished" waits for its open requests. One that has "exited" does not. */
export type Progress = "pending" | "finished" | "exited" | "failed";

export interface ThrownDescription {
  readonly type: string;
  readonly message: string;
  readonly fileName: string | null;
  readonly line: number | null;
  readonly column: number | null;
  readonly stack: string | null;
}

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
  /** Only a shadow realm has it. The child passes it on unread. */
  readonly shadow?: Shadow;
  /** Runs at once, since there is no program yet. */
  defineGlobals(encoded: string): void;
  start(plan: string): void;
  settle(id: number, isFailure: boolean, answer: Packed): void;
  /** Queues the next timer or immediate that is due, and says whether there was one. */
  queueTask(): boolean;
  /** Lets the extensions act on a run whose event loop is idle. */
  notifyIdle(): void;
  /** Each takes the reason of an unhandled rejection. */
  failWith(reason: unknown): void;
  warnOf(reason: unknown): void;
  ask(extension: string, request: string): void;
  /** Ends the entry: `takeResult` then gives its `Conclusion`. */
  conclude(): void;
  /** Forgets an entry that was stopped. */
  abandon(): void;
  progress(): Progress;
  /** What `conclude`, `ask` or `notifyIdle` came to, once. */
  takeResult(): string | null;
  /** The `copy` of the completion value, once. Inside the `Conclusion` it would have to be escaped. */
  takeCopy(): string | undefined;
}

/** What `<mode>.realm.ts` exports. `settings` is `BootSettings` as JSON. */
export interface BootModule {
  boot(bridge: Bridge, settings: string): Control;
}
