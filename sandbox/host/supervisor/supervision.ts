import type {
  ConsoleEntry,
  Outcome,
  ProgramError,
  RealmSettings,
  ServiceTable,
} from "../../job.js";
import {
  aborted,
  failedOutcome,
  noTime,
  outOfMemory,
  sandboxFailure,
  timedOut,
} from "../../limits.js";
import { isForSession, type ChildMessage, type Task } from "../../protocol.js";
import type { Child, ChildListener, Death } from "./child.js";
import { residentCeiling } from "./profile.js";
import { watchResidentSize } from "./resident-size.js";
import { longestDelay } from "../services/sleep.js";
import { createServices, describeFailure } from "../services/services.js";

/** In milliseconds: how long a child may take to start, and a session's to obey an interrupt. */
const startAllowance = 60_000;
const signalsAfter = [20, 60, 120];
const killAfter = 200;

/** What V8 says as it aborts over an allocation. */
const exhaustion = /out of memory|allocation failed|invalid (size|array length|table size)/i;

/** One task, carried out by one child under the limits. */
export class Supervision implements ChildListener {
  readonly outcome: Promise<Outcome>;
  /** The child died, through no fault of this job, before any of the program ran. */
  wasNeverStarted = false;
  readonly #child: Child;
  readonly #settings: RealmSettings;
  readonly #services: Partial<ServiceTable>;
  readonly #isSession: boolean;
  readonly #cleanUps: (() => void)[] = [];
  #resolve!: (outcome: Outcome | Promise<Outcome>) => void;
  /** What the job's module host threw: a fault of the caller's, not of the program's. */
  #fault: { readonly thrown: unknown } | null = null;
  #ending: AbortController | null = null;
  #verdict: ProgramError | null = null;
  #isOver = false;
  #deadline = Infinity;
  #timing = noTime;
  #executingSince: number | null = null;

  constructor(child: Child, settings: RealmSettings, task: Task, signal?: AbortSignal) {
    this.#child = child;
    this.#settings = settings;
    this.#services = createServices(settings);
    this.#isSession = isForSession(task);
    this.outcome = new Promise((resolve) => (this.#resolve = resolve));
    child.send(task);
    child.listen(this);

    if (signal !== undefined) {
      const abort = (): void => this.stop(aborted());
      signal.addEventListener("abort", abort, { once: true });
      this.#cleanUps.push(() => signal.removeEventListener("abort", abort));
    }
    if (child.isReady) this.#armLimits();
    else {
      this.#after(startAllowance, () => {
        if (!child.isReady) this.#kill(sandboxFailure("The sandbox process did not start"));
      });
    }
  }

  /** Ends the run in `error`. A session's child is first asked, then told, and only then killed. */
  stop(error: ProgramError): void {
    if (this.#verdict !== null || this.#isOver) return;
    if (!this.#isSession || !this.#child.isReady) return this.#kill(error);
    this.#verdict = error;
    this.#child.send({ type: "interrupt" });
    // A child that is still compiling ignores the signal.
    for (const delay of signalsAfter) this.#after(delay, () => this.#child.interrupt());
    this.#after(killAfter, () => this.#kill(error));
  }

  onMessage(message: ChildMessage): void {
    switch (message.type) {
      case "ready":
        return this.#armLimits();
      case "executing":
        this.#timing = message.timing;
        this.#executingSince = performance.now();
        return;
      case "console":
        return this.#print(message.entry);
      case "call":
        return void this.#serve(message.id, message.service, message.parameters);
      case "done":
        if (message.isHalted) return this.#kill(message.outcome.error!);
        return this.#finish(this.#verdict ? this.#failed(this.#verdict) : message.outcome);
    }
  }

  onDeath({ cause, lastWords }: Death): void {
    if (exhaustion.test(lastWords)) this.#verdict ??= outOfMemory(this.#settings.limits.maxMemory);
    this.wasNeverStarted = this.#verdict === null && this.#executingSince === null;
    const detail = /^.*(?:Error|bad option).*$/m.exec(lastWords)?.[0];
    const message = `The sandbox process ended unexpectedly (${cause})`;
    const error = this.#verdict ?? sandboxFailure(detail ? `${message}: ${detail}` : message);
    this.#finish(this.#failed(error));
  }

  /** The clock starts once the child has: a cold start is not the program's doing. */
  #armLimits(): void {
    const { timeout, maxMemory } = this.#settings.limits;
    if (timeout > 0) {
      this.#deadline = performance.now() + timeout;
      // If the host was busy, an answer that came in time is still to be read.
      this.#after(timeout, () => setImmediate(() => this.stop(timedOut(timeout))));
    }
    if (maxMemory > 0) {
      const ceiling = residentCeiling(this.#child.profile, maxMemory);
      const onExcess = (): void => this.#kill(outOfMemory(maxMemory));
      this.#cleanUps.push(watchResidentSize(this.#child.processId!, ceiling, onExcess));
    }
  }

  #print(entry: ConsoleEntry): void {
    try {
      const caughtUp = this.#settings.onConsole?.(entry);
      if (caughtUp instanceof Promise) this.#child.pauseUntil(caughtUp);
    } catch (thrown) {
      const { message } = describeFailure(thrown);
      this.stop(sandboxFailure(`The host's console listener failed: ${message}`));
    }
  }

  async #serve(
    id: number,
    name: keyof ServiceTable,
    parameters: readonly unknown[],
  ): Promise<void> {
    if (!this.#mayGoOn()) return;
    this.#ending ??= new AbortController();
    try {
      const service = this.#services[name];
      if (service === undefined) throw new TypeError(`The host offers no '${name}'`);
      const answer: unknown = Reflect.apply(service, undefined, [this.#ending, ...parameters]);
      const value = answer instanceof Promise ? await answer : answer;
      if (this.#mayGoOn()) this.#child.send({ type: "reply", id, value });
    } catch (thrown) {
      if (name === "resolveModule" || name === "loadModule") {
        this.#fault = { thrown };
        return this.stop(aborted());
      }
      const failure = describeFailure(thrown);
      if (this.#mayGoOn()) this.#child.send({ type: "reply", id, failure });
    }
  }

  /** No timer fires while a synchronous host function runs, so the clock is read as well. */
  #mayGoOn(): boolean {
    if (performance.now() > this.#deadline) this.stop(timedOut(this.#settings.limits.timeout));
    return this.#verdict === null && !this.#isOver;
  }

  /** The run is over when the child's death is heard of, after all that it printed. */
  #kill(error: ProgramError): void {
    this.#verdict ??= error;
    void this.#child.kill();
  }

  #after(delay: number, action: () => void): void {
    const timer = setTimeout(action, Math.min(delay, longestDelay));
    this.#cleanUps.push(() => clearTimeout(timer));
  }

  #failed(error: ProgramError): Outcome {
    const since = this.#executingSince;
    const execute = since === null ? 0 : Math.round((performance.now() - since) * 1e6);
    return failedOutcome(error, { ...this.#timing, execute });
  }

  #finish(outcome: Outcome): void {
    this.#isOver = true;
    this.#child.listen(null);
    for (const cleanUp of this.#cleanUps) cleanUp();
    this.#ending?.abort();
    this.#resolve(this.#fault === null ? outcome : Promise.reject(this.#fault.thrown));
  }
}
