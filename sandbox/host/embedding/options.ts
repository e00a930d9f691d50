import type { LibraryFeatures } from "../../../compiler/optional-globals.js";
import type { CompatFeature } from "../../../compiler/options.js";
import type { PresetName } from "../../../project/options/presets.js";
import type { AuditEvent, ConsoleEntry, Mode } from "../../job.js";
import type { SystemOptions } from "../services/system/settings.js";

/** Source text, or an object whose properties are the exports. */
export type SandboxModule = string | object;

/** A relative specifier arrives joined to its importer's. Gives nothing for an unknown module. */
export type ModuleResolver = (
  specifier: string,
  importer: string,
) => SandboxModule | null | undefined | Promise<SandboxModule | null | undefined>;

type PascalCase<Name extends string> = Name extends `${infer Head}-${infer Tail}`
  ? `${Capitalize<Head>}${PascalCase<Tail>}`
  : Capitalize<Name>;

/** `compatVar`, `compatWhileLoops` and so on: one for each `--compat-*` flag. */
export type CompatOptions = {
  readonly [Feature in CompatFeature | "all" as `compat${PascalCase<Feature>}`]?: boolean;
};

/** What may differ from one run to the next. Zero switches a limit off. */
interface CommonOptions extends SystemOptions {
  /** In milliseconds. 5,000 by default. */
  readonly timeout?: number;
  /** In bytes, or a size such as "64MB". 256 MB by default. */
  readonly maxMemory?: number | string;
  /** In frames. 3,500 by default. */
  readonly stackSize?: number;
  readonly maxInstructions?: number;
  /** In milliseconds of running, without the waits. */
  readonly cpuTimeout?: number;
  /** The most calls of host functions and of `fetch`. One more ends in a `CallLimitError`. */
  readonly maxCalls?: number;
  /** The most of those in flight at once. Further calls wait in turn. */
  readonly maxConcurrentCalls?: number;
  /** In bytes, or a size such as "1MB". */
  readonly maxResultSize?: number | string;
  /** The most that a run may write, in bytes or as a size: 16 MB, in 4,096 files and folders, by default. */
  readonly maxFileBytes?: number | string;
  readonly maxFileEntries?: number;
  /** Copied in for each run. A function stays in the host, and the program may call it. */
  readonly globals?: object;
  /** Hears each console call as it happens. If it throws or rejects, the run fails. */
  readonly onConsole?: (entry: ConsoleEntry) => void;
  /** Hears each import, request and host call, allowed or refused. It is awaited, and may refuse by throwing. */
  readonly onAudit?: (event: AuditEvent) => void;
  /** Gets each line of the run's journal, and is awaited before the next host call starts. */
  readonly onJournal?: (line: string, run: { readonly id: string }) => unknown;
  /** Aborting it ends the run in an `AbortError`. */
  readonly signal?: AbortSignal;
}

export interface RunOptions extends CommonOptions {
  /** What errors call the source. Its extension picks the dialect: without one, that of `.tsx`. */
  readonly fileName?: string;
}

export interface ResumeOptions extends CommonOptions {
  /** What each paused call's `pause` returns, by the call's id. A call without one stays paused. */
  readonly answers?: Readonly<Record<string, unknown>>;
}

export interface SandboxOptions extends CommonOptions, CompatOptions, LibraryFeatures {
  /** A set of options. One that is given beside it wins. */
  readonly preset?: PresetName;
  /** "bytecode" by default. */
  readonly mode?: Mode;
  /** The most processes. One for each processor by default. Alone, it gives each run its own. */
  readonly jobs?: number;
  /** The most runs in flight, which share the processes. 1,000 by default, or `jobs` if that is given. */
  readonly concurrency?: number;
  /** The most runs that wait behind those. One more ends in a `QueueFullError`. No limit by default. */
  readonly maxQueued?: number;
  /** The most open sessions, each of which has a process. 256 by default. */
  readonly maxSessions?: number;
  /** In milliseconds: a session that has had no run for so long is closed. Never by default. */
  readonly sessionIdleTimeout?: number;
  /** Signs each state and journal, so that only what this secret signed can be resumed. */
  readonly secret?: string | Uint8Array;
  /** The Node that children run on. By default the host's own, or else the first on the PATH. */
  readonly execPath?: string;
  /** What the program may import, by specifier. */
  readonly modules?: Readonly<Record<string, SandboxModule>> | ModuleResolver;
  /** The npm packages that the program may import, from the host's `node_modules`. None by default. */
  readonly packages?: readonly string[];
  /** The folders whose files the program may import. None by default. */
  readonly allowRead?: readonly string[];
  /** The hosts that `fetch` may reach. None by default. */
  readonly allowedHosts?: readonly string[];
  /** A file to which each `AuditEvent` is appended, as a line of JSON. */
  readonly auditLog?: string;
  /** Lets the program see a host function's error's `code`, `status` and `statusCode`, and no other field. */
  readonly keepErrorCodes?: boolean;
  /**
   * Chooses what the program sees of what a host function threw: a message, or an object of `name`,
   * `message` and primitive fields. If it gives nothing, the usual rule holds.
   */
  readonly mapError?: (
    error: unknown,
    call: { readonly name: string },
  ) => string | object | null | undefined | void;
  /** Leaves out the functions in a host function's result and in the run's, as JSON does. */
  readonly dropFunctions?: boolean;
  readonly deterministic?: boolean;
  readonly sourceType?: "module" | "script";
  readonly strictTypes?: boolean;
  /** Ignores a Markdown fence around the source, and the prose outside it. */
  readonly stripFences?: boolean;
  /** Lets a `return` outside any function give the result, and end the run at once. */
  readonly topLevelReturn?: boolean;
  /** Calls a source that is one function, or its default export, for the result. */
  readonly callEntry?: boolean;
  /** Makes every enum as TypeScript does: not frozen, and with names for its numbers. */
  readonly typescriptEnums?: boolean;
  /** Another name for `compatAsi`. */
  readonly asi?: boolean;
  readonly unsafeFunctionConstructor?: boolean;
  /** Lets the program call native libraries, which ends the sandbox. */
  readonly unsafeFfi?: boolean;
}
