/// <reference lib="esnext.disposable" preserve="true" />

import { appendFileSync } from "node:fs";
import type { LanguageOptions } from "../../../compiler/options.js";
import type { CompiledModule, ConsoleEntry, Job, Outcome, Runner } from "../../job.js";
import type { Entry } from "../journal/entries.js";
import { Journal, type LineListener } from "../journal/journal.js";
import { readJournal } from "../journal/read.js";
import { createRunner } from "../runner.js";
import {
  checkResumption,
  checkRunOptions,
  checkSandboxOptions,
  checkSource,
} from "./check-options.js";
import { HostFunctions } from "./host-functions.js";
import { inputsOf, optionsFrom } from "./inputs.js";
import type { ResumeOptions, RunOptions, SandboxOptions } from "./options.js";
import { refusedResult, toResult, type RunResult } from "./result.js";
import { bindFunctions, encodeAnswers } from "./resumption.js";
import { EmbeddedSession, type SandboxSession } from "./session.js";
import {
  auditorOf,
  both,
  combine,
  defaultFileName,
  entryModuleOf,
  languageOf,
  settingsOf,
  withPackages,
  withPreset,
  type Options,
} from "./settings.js";
import { withHostAdvice } from "./suggestions.js";

export interface PreparedScript {
  /** Runs it in a fresh realm. Its imports are as they were on its first run. */
  run(options?: Omit<RunOptions, "fileName" | "maxInstructions">): Promise<RunResult>;
}

/** Where a prepared script keeps what its first run compiled. */
interface Preparation {
  kept?: {
    readonly modules: readonly CompiledModule[];
    readonly functions: HostFunctions;
    readonly imports: readonly Entry[];
  };
}

const defaultConcurrency = 1000;
const defaultMaxSessions = 256;

const journalListenerOf = (
  { onJournal }: Options,
  functions: HostFunctions,
): LineListener | undefined => onJournal && ((line) => onJournal(line, { id: functions.runId }));

/** Runs programs that the host does not trust, each in a fresh realm, in supervised processes. */
export class Sandbox {
  readonly #options: Options;
  readonly #language: LanguageOptions;
  readonly #runner: Runner;
  readonly #sessions = new Set<SandboxSession>();

  /** Throws a TypeError for a wrong option. No process starts until the first run. */
  constructor(options: SandboxOptions = {}) {
    checkSandboxOptions(options);
    // A log that cannot be written is the host's to hear of, now.
    if (options.auditLog !== undefined) appendFileSync(options.auditLog, "");
    this.#options = withPackages(withPreset(options));
    this.#language = languageOf(this.#options);
    this.#runner = createRunner({
      size: options.jobs,
      concurrency:
        options.concurrency ?? (options.jobs === undefined ? defaultConcurrency : undefined),
      maxQueued: options.maxQueued,
      execPath: options.execPath,
    });
  }

  /** Resolves whatever the program does. It rejects only for a wrong argument. */
  async run(source: string, options: RunOptions = {}): Promise<RunResult> {
    checkSource(source);
    checkRunOptions(options);
    return this.#run(source, options);
  }

  /** Goes on with a run that paused, or whose journal was stored. No finished call is made again. */
  async resume(state: string, options: ResumeOptions = {}): Promise<RunResult> {
    checkResumption(state, options);
    const { answers = {}, ...runOptions } = options;
    const { secret } = this.#options;
    let resumed: Options;
    let job: Job;
    let functions: HostFunctions;
    try {
      const stored = readJournal(state, { secret });
      const { inputs, entryId } = stored.header;
      const original = combine(optionsFrom(inputs, runOptions), runOptions);
      resumed = combine(this.#options, { ...original, fileName: entryId });
      functions = new HostFunctions(auditorOf(resumed), resumed);
      const journal = new Journal(stored, secret, journalListenerOf(resumed, functions));
      const settings = settingsOf(resumed, this.#language, functions);
      functions.runId = journal.header.runId;
      bindFunctions(journal, functions, settings.modules);
      job = {
        ...settings,
        ...journal.job,
        resumption: { answers: encodeAnswers(journal, answers) },
      };
    } catch (thrown) {
      return refusedResult(thrown);
    }
    return this.#perform(job, resumed, functions);
  }

  /** A script that is compiled once, by its first run, which also reports any syntax error. */
  prepare(source: string, options: RunOptions = {}): PreparedScript {
    checkSource(source);
    checkRunOptions(options);
    const settled = { ...options };
    const preparation: Preparation = {};
    return {
      run: async (options = {}) => {
        checkRunOptions(options, ["fileName", "maxInstructions"]);
        return this.#run(source, combine(settled, options), preparation);
      },
    };
  }

  /** A realm that keeps its bindings from one run to the next, in a process of its own. */
  session(options: RunOptions = {}): SandboxSession {
    checkRunOptions(options);
    const { maxSessions = defaultMaxSessions } = this.#options;
    if (options.onJournal !== undefined)
      throw new TypeError("A session has no journal, so it takes no 'onJournal'");
    if (maxSessions > 0 && this.#sessions.size >= maxSessions) {
      throw new RangeError(
        `${maxSessions} sessions are open already: close one, or raise 'maxSessions'`,
      );
    }
    const onClose = (): void => void this.#sessions.delete(session);
    const session: SandboxSession = new EmbeddedSession(
      this.#runner,
      combine(this.#options, options),
      this.#language,
      onClose,
    );
    this.#sessions.add(session);
    return session;
  }

  /** Ends every run and session in an `AbortError`, and resolves when no process is left. */
  close(): Promise<void> {
    return this.#runner.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run(source: string, own: RunOptions, preparation?: Preparation): Promise<RunResult> {
    const options = combine(this.#options, own);
    const { fileName = defaultFileName, secret } = options;
    const kept = preparation?.kept;
    const functions = new HostFunctions(auditorOf(options), options, kept?.functions);
    let settings;
    try {
      settings = settingsOf(options, this.#language, functions);
    } catch (thrown) {
      return refusedResult(thrown);
    }
    const job: Job = {
      entryId: fileName,
      sources: { [fileName]: entryModuleOf(source, options, this.#language) },
      compiled: kept?.modules,
      compiledFor: settings.mode,
      keepsCompiled: preparation !== undefined && kept === undefined,
      ...settings,
    };
    const listener = journalListenerOf(options, functions);
    const journal = Journal.start(job, secret, listener, inputsOf(own));
    functions.runId = journal.header.runId;
    for (const entry of kept?.imports ?? []) journal.append({ ...entry, at: 0 });
    return this.#perform(
      { journal, ...job },
      options,
      functions,
      ({ compiled, staticImports = [] }) => {
        if (preparation === undefined || compiled === undefined) return;
        preparation.kept ??= { modules: compiled, functions, imports: staticImports };
      },
    );
  }

  async #perform(
    job: Job,
    options: Options,
    functions: HostFunctions,
    onOutcome?: (outcome: Outcome) => void,
  ): Promise<RunResult> {
    const entries: ConsoleEntry[] = [];
    const keep = (entry: ConsoleEntry): void => void entries.push(entry);
    const outcome = await this.#runner.run({
      completion: ["copy"],
      signal: options.signal,
      onConsole: both(keep, options.onConsole),
      onReplayedConsole: keep,
      ...job,
    });
    onOutcome?.(outcome);
    return toResult(withHostAdvice(outcome, functions, options.globals), entries, job.journal);
  }
}
