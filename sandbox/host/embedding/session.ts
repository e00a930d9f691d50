/// <reference lib="esnext.disposable" preserve="true" />

import { randomUUID } from "node:crypto";
import type { LanguageOptions } from "../../../compiler/options.js";
import type { AuditEvent, ConsoleEntry, Runner, Session } from "../../job.js";
import { aborted, failedOutcome } from "../../limits.js";
import { longestDelay } from "../services/sleep.js";
import { checkRunOptions, checkSource } from "./check-options.js";
import { HostFunctions } from "./host-functions.js";
import type { RunOptions } from "./options.js";
import { toResult, type RunResult } from "./result.js";
import {
  auditorOf,
  both,
  combine,
  entryModuleOf,
  millisecondsOf,
  settingsOf,
  type Options,
} from "./settings.js";
import { withHostAdvice } from "./suggestions.js";

export interface SessionResult extends RunResult {
  /** The run could be stopped only by ending its process, so the next starts without bindings. */
  readonly bindingsLost: boolean;
}

export interface SandboxSession {
  /** Runs wait for one another. The limits on time, steps and output hold for each. */
  run(
    source: string,
    options?: Pick<RunOptions, "fileName" | "signal" | "onConsole" | "onAudit">,
  ): Promise<SessionResult>;
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

const fixedOptions = [
  "timeout",
  "maxMemory",
  "stackSize",
  "maxInstructions",
  "cpuTimeout",
  "maxCalls",
  "maxConcurrentCalls",
  "maxResultSize",
  "maxFileBytes",
  "maxFileEntries",
  "globals",
  "files",
  "mounts",
  "env",
  "argv",
] as const;

export class EmbeddedSession implements SandboxSession {
  readonly #options: Options;
  readonly #language: LanguageOptions;
  readonly #session: Session;
  readonly #functions: HostFunctions;
  /** The runs that are not over. The first is the one that is running. */
  readonly #turns: {
    readonly options: Options;
    readonly entries: ConsoleEntry[];
    readonly id: string;
  }[] = [];
  readonly #onClose: () => void;
  #idleTimer: NodeJS.Timeout | undefined;
  #hasExpired = false;
  #isClosed = false;

  constructor(runner: Runner, options: Options, language: LanguageOptions, onClose: () => void) {
    this.#onClose = onClose;
    this.#options = options;
    this.#language = language;
    const onAudit = (event: AuditEvent): unknown => {
      const [{ options, id }] = this.#turns;
      // Each call is audited first.
      functions.runId = id;
      return auditorOf(options)(event);
    };
    const functions: HostFunctions = new HostFunctions(onAudit, options);
    this.#functions = functions;
    this.#session = runner.session({
      ...settingsOf(options, language, functions),
      onAudit,
      onConsole: (entry) => {
        const [{ options, entries }] = this.#turns;
        return both((printed: ConsoleEntry) => entries.push(printed), options.onConsole)!(entry);
      },
    });
    this.#expireWhenIdle();
  }

  async run(source: string, given: RunOptions = {}): Promise<SessionResult> {
    checkSource(source);
    checkRunOptions(given, fixedOptions);
    if (this.#hasExpired) return this.#expiredResult();
    clearTimeout(this.#idleTimer);
    const options = combine(this.#options, given);
    const entries: ConsoleEntry[] = [];
    const module = entryModuleOf(source, options, this.#language);
    const turn = { options, entries, id: randomUUID() };
    this.#turns.push(turn);
    try {
      const outcome = await this.#session.evaluate(module, {
        completion: ["copy"],
        signal: options.signal,
      });
      return {
        ...toResult(withHostAdvice(outcome, this.#functions, options.globals), entries),
        bindingsLost: outcome.sessionLost ?? false,
      };
    } finally {
      this.#turns.splice(this.#turns.indexOf(turn), 1);
      this.#expireWhenIdle();
    }
  }

  close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#idleTimer);
    this.#onClose();
    return this.#session.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #expireWhenIdle(): void {
    const timeout = millisecondsOf(this.#options.sessionIdleTimeout);
    if (timeout === 0 || this.#turns.length > 0 || this.#isClosed) return;
    const expire = (): void => {
      this.#hasExpired = true;
      void this.close();
    };
    this.#idleTimer = setTimeout(expire, Math.min(timeout, longestDelay)).unref();
  }

  #expiredResult(): SessionResult {
    const error = aborted(
      `The session expired after ${this.#options.sessionIdleTimeout}ms without a run`,
    );
    return { ...toResult(failedOutcome(error), []), bindingsLost: true };
  }
}
