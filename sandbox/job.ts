// The one way in which a program is run, by every command and by the embedding API.

import type { ModuleHost, SourceModule } from "../compiler/modules/host.js";

export const modes = ["interpreted", "bytecode", "js"] as const;
export type Mode = (typeof modes)[number];

/** Zero switches a limit off. */
export interface Limits {
  readonly timeout: number;
  readonly maxMemory: number;
  readonly maxInstructions: number;
  readonly stackSize: number;
}

/** A service of the parent, which the realm reaches through `Host.call` or `Host.request`. */
export type Service = (request: string, signal: AbortSignal) => string | Promise<string>;

export interface ConsoleEntry {
  readonly method: string;
  readonly stream: "stdout" | "stderr";
  /** As printed, without the last line break. */
  readonly text: string;
}

export interface Job {
  readonly mode: Mode;
  readonly entryId: string;
  /** Modules that `modules` need not be asked for, by id. */
  readonly sources?: Readonly<Record<string, SourceModule>>;
  readonly modules: ModuleHost;
  /** Source modules to evaluate in order before the entry, by id. */
  readonly preload?: readonly string[];
  readonly limits: Limits;
  /** An object of injected globals, as `runtime/shim/wire` encodes it. */
  readonly globals?: string;
  readonly compatGlobals?: boolean;
  readonly functionConstructor?: boolean;
  readonly ffi?: boolean;
  readonly deterministic?: boolean;
  readonly coverage?: boolean;
  readonly unhandledRejections?: "fail" | "warn" | "ignore";
  /** JSON for the backend alone: what to profile, say. */
  readonly backendSettings?: unknown;
  /** The settings of each `<name>.realm.ts` extension to install, as JSON. */
  readonly extensions?: Readonly<Record<string, unknown>>;
  readonly services?: Readonly<Record<string, Service>>;
  readonly onConsole?: (entry: ConsoleEntry) => void;
  readonly signal?: AbortSignal;
}

export interface ProgramError {
  readonly type: string;
  readonly message: string;
  readonly fileName: string | null;
  readonly line: number | null;
  readonly column: number | null;
  readonly suggestion: string | null;
  readonly stack: string | null;
  /** Whether any of the program had run. */
  readonly phase: "parse" | "resolution" | "runtime";
  /** The text of `fileName`, for a code frame. */
  readonly sourceText: string | null;
}

/** The entry's completion value, in the forms that its readers need. */
export interface Completion {
  /** As `console.log` shows it. */
  readonly text: string;
  /** Always valid JSON. */
  readonly json: string;
}

export interface Outcome {
  readonly error: ProgramError | null;
  readonly completion: Completion | null;
  /** What the backend and each extension reported, parsed, by mode or extension name. */
  readonly reports: Readonly<Record<string, unknown>>;
  /** In nanoseconds. */
  readonly timing: { readonly parse: number; readonly compile: number; readonly execute: number };
}

/** A pool of supervised children. */
export interface Runner {
  /** Resolves whatever the program does. */
  run(job: Job): Promise<Outcome>;
  close(): Promise<void>;
}
