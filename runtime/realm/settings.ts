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
}

export const defaultStackSize = 3500;

/** What a program can tell of its realm, and so is stored in its journal. It grants nothing. */
export interface RealmFeatures extends LibraryFeatures {
  readonly compatGlobals?: boolean;
  readonly deterministic?: boolean;
}

export interface BootSettings extends RealmFeatures {
  readonly mode: Mode;
  readonly limits: Limits;
  readonly functionConstructor?: boolean;
  readonly ffi?: boolean;
  /** JSON for the backend alone: what to profile, say. */
  readonly backendSettings?: unknown;
  /** The settings of each `<name>.realm.ts` extension to install, as JSON. */
  readonly extensions?: Readonly<Record<string, unknown>>;
}

export const featuresOf = (settings: RealmFeatures): RealmFeatures => ({
  compatGlobals: settings.compatGlobals,
  deterministic: settings.deterministic,
  timers: settings.timers,
  webApis: settings.webApis,
  nodeApis: settings.nodeApis,
});
