// How far an entry has come, and where the library's event loop and `process` take part in it.

import { createObject, NativeError } from "../engine/primordials.js";
import type { Require } from "../modules/linker.js";
import type { Progress } from "./bridge.js";
import type { Connection } from "./host.js";

export type Task = () => void;

export interface EventLoop {
  /** Asked whenever no promise job is left. Runs none of the program. */
  nextTask(): Task | undefined;
  /** Drops all that is scheduled. */
  clear(): void;
}

export type UncaughtKind = "uncaughtException" | "unhandledRejection";

export interface ProcessEvents {
  /** Whether a listener took it. */
  handle(kind: UncaughtKind, thrown: unknown): boolean;
  /** Tells the listeners that the entry is over. Throws if its exit code is not 0. */
  end(hasFailed: boolean): void;
}

export interface EntryState {
  progress: Progress;
  thrown: unknown;
  /** `process.exit` was called, so nothing that happens later counts. */
  isSealed: boolean;
}

export interface Lifecycle {
  entry: EntryState;
  /** In milliseconds. Only timers move it, and only a deterministic run reads it. */
  virtualTime: number;
  /** Each is null until its part is loaded. */
  loop: EventLoop | null;
  process: ProcessEvents | null;
  /** What parts add to a conclusion, as JSON. */
  readonly reports: Record<string, () => string>;
  /** The program's monotonic clock, in milliseconds. */
  now(): number;
  openRequests(): number;
  /** A `require` that resolves as the entry's imports do. */
  createRequire(): Require;
  fail(thrown: unknown, entry?: EntryState): void;
  /** An extension's hook of that name. */
  onUncaught: ((thrown: unknown) => boolean) | null;
  /** Fails, unless the program listens for such errors. */
  uncaught(kind: UncaughtKind, thrown: unknown): void;
  /** What it throws can be caught, but from then on the program reaches nothing outside. */
  exit(): never;
}

export const createLifecycle = (
  connection: Connection,
  isDeterministic: boolean,
  createRequire: () => Require,
): Lifecycle => {
  const lifecycle: Lifecycle = {
    entry: { progress: "finished", thrown: undefined, isSealed: false },
    virtualTime: 0,
    loop: null,
    process: null,
    onUncaught: null,
    reports: createObject(null),
    now: () => (isDeterministic ? lifecycle.virtualTime : connection.host.operate("elapsedTime")),
    openRequests: connection.openRequests,
    createRequire,
    fail(thrown, entry = lifecycle.entry) {
      if (entry.progress === "failed" || entry.isSealed) return;
      entry.progress = "failed";
      entry.thrown = thrown;
    },
    uncaught(kind, thrown) {
      if (lifecycle.entry.isSealed) return;
      try {
        if (!lifecycle.process?.handle(kind, thrown) && !lifecycle.onUncaught?.(thrown))
          lifecycle.fail(thrown);
      } catch (fromListener) {
        lifecycle.fail(fromListener);
      }
    },
    exit() {
      const { entry } = lifecycle;
      if (entry.progress !== "failed") entry.progress = "exited";
      entry.isSealed = true;
      const exited = new NativeError("The program has exited");
      connection.cutOff(exited);
      throw exited;
    },
  };
  return lifecycle;
};
