// What a realm is told as it boots. Plain JSON.

import type { LibraryFeatures } from "../../compiler/optional-globals.js";

export const modes = ["interpreted", "bytecode", "js"] as const;
export type Mode = (typeof modes)[number];

/** Zero switches a limit off. */
export interface Limits {
  readonly timeout: number;
  readonly maxMemory: number;
  readonly maxInstructions: number;
  readonly stackSize: number;
  /** In milliseconds of running, without the waits. */
  readonly cpuTimeout?: number;
  /** These two count calls of host functions and of `fetch`. */
  readonly maxCalls?: number;
  readonly maxConcurrentCalls?: number;
  /** In bytes, as it is encoded. */
  readonly maxResultSize?: number;
  /** The most that a run may hold of files that it has written. Each has a default. */
  readonly maxFileBytes?: number;
  readonly maxFileEntries?: number;
}

export const defaultStackSize = 3500;
export const defaultMaxFileBytes = 16 * 1024 * 1024;
export const defaultMaxFileEntries = 4096;

/** What a program can tell of its realm, and so is stored in its journal. It grants nothing. */
export interface RealmFeatures extends LibraryFeatures {
  readonly compatGlobals?: boolean;
  readonly deterministic?: boolean;
  /** Leaves them out of the result, as JSON does. */
  readonly dropFunctions?: boolean;
  readonly inspectDepth?: number;
}

export interface BootSettings extends RealmFeatures {
  readonly mode: Mode;
  readonly limits: Limits;
  readonly functionConstructor?: boolean;
  readonly ffi?: boolean;
  /** For a realm that `new ShadowRealm()` made. */
  readonly isShadow?: boolean;
  /** Whether the clock and `Math.random` have to be the child's, so that they can be replayed. */
  readonly isJournalled?: boolean;
  /** JSON for the backend alone: what to profile, say. */
  readonly backendSettings?: unknown;
  /** The settings of each `<name>.realm.ts` extension to install, as JSON. */
  readonly extensions?: Readonly<Record<string, unknown>>;
}

export const featuresOf = (settings: RealmFeatures): RealmFeatures => ({
  compatGlobals: settings.compatGlobals,
  deterministic: settings.deterministic,
  dropFunctions: settings.dropFunctions,
  inspectDepth: settings.inspectDepth,
  timers: settings.timers,
  webApis: settings.webApis,
  nodeApis: settings.nodeApis,
  unsafeShadowrealm: settings.unsafeShadowrealm,
  immutableBuffers: settings.immutableBuffers,
});
