/// <reference lib="esnext.disposable" preserve="true" />

import type { LanguageOptions } from "../../../compiler/options.js";
import type { AuditEvent, ConsoleEntry, Runner, Session } from "../../job.js";
import { checkRunOptions, checkSource } from "./check-options.js";
import { HostFunctions } from "./host-functions.js";
import { sourceModule } from "./modules.js";
import type { RunOptions } from "./options.js";
import { toResult, type RunResult } from "./result.js";
import { auditorOf, combine, defaultFileName, settingsOf, type Options } from "./settings.js";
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

const fixedOptions = ["timeout", "maxMemory", "stackSize", "maxInstructions", "globals"] as const;

export class EmbeddedSession implements SandboxSession {
  readonly #options: Options;
  readonly #language: LanguageOptions;
  readonly #session: Session;
  /** The runs that are not over. The first is the one that is running. */
  readonly #turns: { readonly options: Options; readonly entries: ConsoleEntry[] }[] = [];

  constructor(runner: Runner, options: Options, language: LanguageOptions) {
    this.#options = options;
    this.#language = language;
    const onAudit = (event: AuditEvent): void => auditorOf(this.#turns[0].options)(event);
    this.#session = runner.session({
      ...settingsOf(options, language, new HostFunctions(onAudit)),
      onAudit,
      onConsole: (entry) => {
        const [{ options, entries }] = this.#turns;
        entries.push(entry);
        options.onConsole?.(entry);
      },
    });
  }

  async run(source: string, given: RunOptions = {}): Promise<SessionResult> {
    checkSource(source);
    checkRunOptions(given, fixedOptions);
    const options = combine(this.#options, given);
    const entries: ConsoleEntry[] = [];
    const module = sourceModule(options.fileName ?? defaultFileName, source, this.#language);
    const turn = { options, entries };
    this.#turns.push(turn);
    try {
      const outcome = await this.#session.evaluate(module, {
        completion: ["copy"],
        signal: options.signal,
      });
      return {
        ...toResult(withHostAdvice(outcome, options.globals), entries),
        bindingsLost: outcome.sessionLost ?? false,
      };
    } finally {
      this.#turns.splice(this.#turns.indexOf(turn), 1);
    }
  }

  close(): Promise<void> {
    return this.#session.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
