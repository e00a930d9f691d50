import type { LanguageOptions } from "../../compiler/options.js";
import type { RealmSettings, Runner, Session } from "../../sandbox/job.js";
import type { Entry } from "../../project/entry.js";
import { showError } from "../run/show-error.js";
import { asEntry } from "./entry-text.js";

/** Runs entries in one session, and prints what comes of them. */
export class Evaluator {
  /** The flags' language, except that an entry needs no last semicolon. */
  readonly language: LanguageOptions;
  session: Session;
  readonly #openSession: () => Session;
  readonly #origin: Entry;
  #running: AbortController | null = null;
  #entries = 0;

  /** Imports resolve as those of `origin` would. */
  constructor(runner: Runner, realm: RealmSettings, origin: Entry) {
    const { options } = origin.source;
    this.language = { ...options, compat: [...options.compat, "asi"] };
    this.#openSession = () => runner.session(realm);
    this.session = this.#openSession();
    this.#origin = origin;
  }

  async evaluate(text: string): Promise<void> {
    const source = {
      ...this.#origin.source,
      fileName: `<repl ${++this.#entries}>`,
      text: asEntry(text, this.language),
      options: this.language,
    };
    this.#running = new AbortController();
    const { error, completion, sessionLost } = await this.session.evaluate(source, {
      completion: ["text"],
      signal: this.#running.signal,
      importerId: this.#origin.id,
    });
    const wasInterrupted = this.#running.signal.aborted;
    this.#running = null;

    if (error !== null)
      process.stderr.write(`${wasInterrupted ? "Interrupted" : showError(error)}\n`);
    else process.stdout.write(`${completion?.text}\n`);
    if (sessionLost) process.stderr.write("The realm had to be ended, so all bindings are gone.\n");
  }

  /** False if no entry was running. */
  interrupt(): boolean {
    this.#running?.abort();
    return this.#running !== null;
  }

  async forgetBindings(): Promise<void> {
    await this.session.close();
    this.session = this.#openSession();
  }
}
