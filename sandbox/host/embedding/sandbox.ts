/// <reference lib="esnext.disposable" preserve="true" />

import { appendFileSync } from "node:fs";
import type { LanguageOptions } from "../../../compiler/options.js";
import type { CompiledModule, ConsoleEntry, Runner } from "../../job.js";
import { createRunner } from "../runner.js";
import { checkRunOptions, checkSandboxOptions, checkSource } from "./check-options.js";
import { HostFunctions } from "./host-functions.js";
import { sourceModule } from "./modules.js";
import type { RunOptions, SandboxOptions } from "./options.js";
import { refusedResult, toResult, type RunResult } from "./result.js";
import { EmbeddedSession, type SandboxSession } from "./session.js";
import {
  auditorOf,
  combine,
  defaultFileName,
  languageOf,
  settingsOf,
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
  kept?: { readonly modules: readonly CompiledModule[]; readonly functions: HostFunctions };
}

/** Runs programs that the host does not trust, each in a fresh realm, in supervised processes. */
export class Sandbox {
  readonly #options: SandboxOptions;
  readonly #language: LanguageOptions;
  readonly #runner: Runner;

  /** Throws a TypeError for a wrong option. No process starts until the first run. */
  constructor(options: SandboxOptions = {}) {
    checkSandboxOptions(options);
    // A log that cannot be written is the host's to hear of, now.
    if (options.auditLog !== undefined) appendFileSync(options.auditLog, "");
    this.#options = withPreset(options);
    this.#language = languageOf(this.#options);
    this.#runner = createRunner({ size: options.jobs });
  }

  /** Resolves whatever the program does. It rejects only for a wrong argument. */
  async run(source: string, options: RunOptions = {}): Promise<RunResult> {
    checkSource(source);
    checkRunOptions(options);
    return this.#run(source, combine(this.#options, options));
  }

  /** A script that is compiled once, by its first run, which also reports any syntax error. */
  prepare(source: string, options: RunOptions = {}): PreparedScript {
    checkSource(source);
    checkRunOptions(options);
    const settled = combine(this.#options, options);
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
    return new EmbeddedSession(this.#runner, combine(this.#options, options), this.#language);
  }

  /** Ends every run and session in an `AbortError`, and resolves when no process is left. */
  close(): Promise<void> {
    return this.#runner.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run(source: string, options: Options, preparation?: Preparation): Promise<RunResult> {
    const { fileName = defaultFileName, signal, onConsole } = options;
    const kept = preparation?.kept;
    const functions = new HostFunctions(auditorOf(options), kept?.functions);
    let settings;
    try {
      settings = settingsOf(options, this.#language, functions);
    } catch (thrown) {
      return refusedResult(thrown);
    }
    const entries: ConsoleEntry[] = [];
    const outcome = await this.#runner.run({
      ...settings,
      entryId: fileName,
      sources: { [fileName]: sourceModule(fileName, source, this.#language) },
      completion: ["copy"],
      compiled: kept?.modules,
      compiledFor: settings.mode,
      keepsCompiled: preparation !== undefined && kept === undefined,
      signal,
      onConsole: (entry) => {
        entries.push(entry);
        onConsole?.(entry);
      },
    });
    if (preparation !== undefined && outcome.compiled !== undefined) {
      preparation.kept ??= { modules: outcome.compiled, functions };
    }
    return toResult(withHostAdvice(outcome, options.globals), entries);
  }
}
