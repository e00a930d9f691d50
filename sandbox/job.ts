// The one way in which a program is run, by every command and by the embedding API.

import type { LocatedDiagnostic } from "../compiler/diagnostics/diagnostic.js";
import type { ModuleHost, Resolution, SourceModule } from "../compiler/modules/host.js";
import type { ModuleBatch } from "../runtime/modules/batch.js";
import type { DeliveredModule } from "../runtime/modules/delivery.js";
import type { DataFile } from "../runtime/data/data-file.js";
import type { Completion, CompletionForm } from "../runtime/realm/bridge.js";
import type { HostServices } from "../runtime/realm/services.js";
import type { BootSettings, Mode } from "../runtime/realm/settings.js";
import type { Entry as JournalEntry } from "./host/journal/entries.js";
import type { Journal } from "./host/journal/journal.js";
import type { SystemSettings } from "./host/services/system/settings.js";

export type { CompletionForm } from "../runtime/realm/bridge.js";
export { defaultStackSize, modes, type Limits, type Mode } from "../runtime/realm/settings.js";

/** What a service knows of the call that it answers. */
export interface ServiceCall {
  /** From 1 in each run, and the same when the call is made again. */
  readonly id: number;
  /** Aborts when the run ends, or cancels the request. It is made when first asked for. */
  signal(): AbortSignal;
  /** Gives the program a promise of the answer, so that it can go on meanwhile. */
  defer(): void;
  /** Gives the answer with which the run was resumed. If there is none yet, it throws. */
  pause(detail: string): string;
}

/** The host's half of one of `HostServices`. */
export type Service<Name extends keyof HostServices> = (
  call: ServiceCall,
  ...parameters: Parameters<HostServices[Name]>
) => ReturnType<HostServices[Name]> | Promise<ReturnType<HostServices[Name]>>;

export type ServiceTable<Names extends keyof HostServices = keyof HostServices> = {
  readonly [Name in Names]: Service<Name>;
};

export interface ConsoleEntry {
  /** The console's method, or "write" for text to which the stream's next entry adds. */
  readonly method: string;
  readonly stream: "stdout" | "stderr";
  /** As printed, without the last line break. */
  readonly text: string;
}

/** Something that a program asked of the world outside its realm. */
export interface AuditEvent {
  readonly kind: "import" | "request" | "host-call" | "file";
  /** The specifier, the URL, the host function's name, or the path of a mounted file. */
  readonly target: string;
  readonly allowed: boolean;
  /** Why it was refused. */
  readonly reason?: string;
  /** For an import: who asked, and what the specifier led to. */
  readonly importer?: string;
  readonly resolved?: string;
}

/** If it gives a promise, what it hears of waits for that. Throwing or rejecting refuses it. */
export type AuditListener = (event: AuditEvent) => unknown;

/** A module that is compiled already: one of a `.gbc` file. */
export type CompiledModule = DeliveredModule;

/** A `ModuleHost` that may take its time to resolve, and may leave data for the child to parse. */
export interface JobModules {
  load(id: string): ReturnType<ModuleHost["load"]> | DataFile | ModuleBatch;
  resolve(...request: Parameters<ModuleHost["resolve"]>): Resolution | Promise<Resolution>;
}

/** Everything about a run but its entry. */
export interface RealmSettings extends BootSettings {
  readonly modules: JobModules;
  /** Source modules to evaluate in order before the entry, by id. */
  readonly preload?: readonly string[];
  /** An object of injected globals, as `runtime/shim/wire` encodes it. */
  readonly globals?: string;
  /** The hosts that `fetch` may reach. */
  readonly allowedHosts?: readonly string[];
  readonly fetchMaxResponseBytes?: number;
  readonly fetchDenyPrivateRanges?: boolean;
  readonly system?: SystemSettings;
  readonly coverage?: boolean;
  /** `onConsole` keeps what it is given, so the limits on captured output hold. */
  readonly capturesOutput?: boolean;
  readonly unhandledRejections?: "fail" | "warn" | "ignore";
  readonly services?: Partial<ServiceTable>;
  /** Whether the host function of this id is sure to give a promise. */
  readonly isAsyncFunction?: (id: string) => boolean;
  /** Unless output is captured, the program is held back until a promise that it gives settles. */
  readonly onConsole?: (entry: ConsoleEntry) => unknown;
  /** Hears, in its place, what a resumed run had printed before. */
  readonly onReplayedConsole?: (entry: ConsoleEntry) => unknown;
  /** Hears of each import and each request. */
  readonly onAudit?: AuditListener;
}

export interface Entry {
  readonly entryId: string;
  /** Modules that `modules` need not be asked for, by id. */
  readonly sources?: Readonly<Record<string, SourceModule>>;
  /** The forms in which the completion value is wanted. Making one may run the program's getters. */
  readonly completion?: readonly CompletionForm[];
  readonly signal?: AbortSignal;
}

export interface Job extends RealmSettings, Entry {
  /** The entry's graph, compiled already. For another mode or for coverage, the sources serve. */
  readonly compiled?: readonly CompiledModule[];
  /** "bytecode" by default. */
  readonly compiledFor?: Mode;
  /** Asks for the entry's graph as `Outcome.compiled`. */
  readonly keepsCompiled?: boolean;
  /** Only a run with a journal can pause, or share a child. */
  readonly journal?: Journal;
  /** For a journal that was stored: to go on with these answers, or only to look back. */
  readonly resumption?: { readonly answers: Readonly<Record<number, string>> } | "replay";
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
  /** For a text that does not compile: everything that is wrong with it, this error first. */
  readonly diagnostics?: readonly LocatedDiagnostic[];
  /** For a fault in the child itself. Shown only under `GOCCIA_DEBUG`. */
  readonly internalStack?: string;
}

/** Heap and buffers, in bytes. The peak is the highest reading taken. */
export interface MemoryUse {
  readonly start: number;
  readonly end: number;
  readonly peak: number;
}

/** What a run has used, before any pause too. */
export interface Usage {
  /** Of host functions and of `fetch`. */
  readonly calls: number;
  /** In milliseconds. */
  readonly runningTime: number;
  /** In milliseconds: for the host, for timers and for its turn. A pause does not count. */
  readonly waitingTime: number;
}

export interface PausedCall {
  readonly id: number;
  readonly parameters: readonly unknown[];
  readonly detail: string;
}

/** A call whose result the program uses as data, with no `await`. */
export interface UnawaitedCall {
  /** As it is written: "tools.getUser". */
  readonly name: string;
  readonly line: number;
  /** Whether the source alone shows that it gives a promise. */
  readonly isAsync: boolean;
}

export interface Outcome {
  readonly error: ProgramError | null;
  readonly completion: Completion | null;
  /** What the backend and each extension reported, parsed, by mode or extension name. */
  readonly reports: Readonly<Record<string, unknown>>;
  /** In nanoseconds. */
  readonly timing: { readonly parse: number; readonly compile: number; readonly execute: number };
  /** Null if the child was killed. */
  readonly memory: MemoryUse | null;
  readonly compiled?: readonly CompiledModule[];
  /** With `compiled`: what a journal needs in order to compile the same. */
  readonly staticImports?: readonly JournalEntry[];
  /** Absent if the run never started. */
  readonly usage?: Usage;
  readonly paused?: readonly PausedCall[];
  readonly warnings?: readonly string[];
  /** The likeliest cause of the error first. */
  readonly unawaitedCalls?: readonly UnawaitedCall[];
  /** A limit or the host ended it, and not the program. */
  readonly wasStopped?: boolean;
  /** The entry could be stopped only by ending its realm. The next starts in a fresh one. */
  readonly sessionLost?: boolean;
}

/** A realm whose top-level bindings last. Entries run in turn, each under the limits. */
export interface Session {
  /** The entry's imports resolve as those of `importerId` would. */
  evaluate(
    source: SourceModule,
    options?: Pick<Entry, "completion" | "signal"> & { readonly importerId?: string },
  ): Promise<Outcome>;
  /** Gives `Extension.answer`'s reply, or null if there is none. */
  ask(extension: string, request: string): Promise<string | null>;
  close(): Promise<void>;
}

/** A pool of supervised children. */
export interface Runner {
  /** Resolves whatever the program does. It rejects only with what `job.modules` throws. */
  run(job: Job): Promise<Outcome>;
  /** A session has a child of its own, outside the pool. */
  session(settings: RealmSettings): Session;
  close(): Promise<void>;
}
