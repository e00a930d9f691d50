import type { Conclusion, Control, Plan, Progress } from "../../runtime/realm/bridge.js";
import { pack } from "../../runtime/realm/packing.js";
import type { Outcome, ProgramError } from "../job.js";
import { aborted, outOfMemory, resultTooLarge } from "../limits.js";
import {
  isForSession,
  type Answer,
  type ChildEntry,
  type ChildSettings,
  type Task,
  type Turn,
} from "../protocol.js";
import { checkChanges } from "./changes.js";
import { now } from "./clock.js";
import { RealmContext } from "./context.js";
import { ensureStackRoom, Gateway } from "./gateway.js";
import { freezeHostIntrinsics } from "./harden.js";
import { canInterruptSelf, Interrupted, interruptibly, interruptSelf } from "./interruption.js";
import {
  describeLoadFailure,
  describeUncaught,
  stuckAwait,
  unawaitedCallsAt,
} from "./program-errors.js";
import type { Unhandled } from "./rejections.js";
import type { Resources } from "./resources.js";

const isOver = (progress: Progress): boolean => progress === "failed" || progress === "exited";

/** How often a program that was stopped may catch that and go on, before its child is given up. */
const mostRefusals = 100;

/** One realm as the child sees it: a job's, or a session's through all its entries. */
export class RealmRun {
  isSession = false;
  readonly #settings: ChildSettings;
  readonly #resources: Resources;
  readonly #gateway: Gateway;
  readonly #unhandled: Unhandled = new Map();
  #context: RealmContext | null = null;
  /** The injected globals, until the realm has them. */
  #globals: string | undefined;
  #hasStarted = false;
  /** The entry that has started and has no outcome yet. */
  #entry: ChildEntry | null = null;
  #compiled: Outcome["compiled"];
  #isDraining = false;
  #executingSince: number | null = null;
  #refusals = 0;

  constructor(settings: ChildSettings, resources: Resources, dropNeighbours: () => void) {
    this.#settings = settings;
    this.#resources = resources;
    this.#gateway = new Gateway(settings, resources, (error) => this.#halt(error), dropNeighbours);
  }

  /** In milliseconds, without its waits. */
  get ran(): number {
    return this.#gateway.budget.ran;
  }

  get timeZone(): string | undefined {
    return this.#gateway.timeZone;
  }

  /** Makes the realm, if there is none yet. No program is needed for that. */
  open(): RealmContext {
    return (this.#context ??= new RealmContext(
      this.#settings,
      this.#resources.scripts,
      this.#gateway,
    ));
  }

  /** Before its first turn. */
  assign(task: Task): void {
    this.isSession = isForSession(task);
    this.#gateway.timeZone = this.#settings.deterministic ? "UTC" : task.origin?.timeZone;
    this.#globals = task.globals;
    this.#resources.scripts.isKeeping = !this.isSession;
    if (task.origin !== undefined) this.#gateway.beginJournal(task.origin);
  }

  release(): void {
    this.#gateway.meter.release();
  }

  /** Null if the entry can only wait for its host. */
  async take(turn: Turn): Promise<Outcome | null> {
    const { budget, meter } = this.#gateway;
    if (turn.type !== "continue") this.#renew();
    budget.startTurn(turn.timeLeft);
    meter.startTurn();
    const outcome = await this.#attempt(turn);
    // Describing the outcome may have rejected more promises, which are not the next run's.
    await this.#resources.rejections.collectInto(this.#unhandled);
    this.#gateway.flushClock();
    budget.hold();
    if (outcome === null) meter.endTurn();
    else this.#endEntry();
    return outcome;
  }

  /** A session's last entry may have been given up while it waited. */
  #renew(): void {
    if (this.#entry !== null) {
      this.open().control.abandon();
      this.#endEntry();
    }
    this.#gateway.haltedBy = this.#executingSince = null;
    this.#gateway.budget.renew();
  }

  #endEntry(): void {
    if (this.isSession && this.#entry !== null) this.#gateway.program.forget(this.#entry.entryId);
    this.#entry = null;
    this.#gateway.openRequests.clear();
    this.#unhandled.clear();
  }

  async #attempt(turn: Turn): Promise<Outcome | null> {
    try {
      if (turn.type === "ask") return this.#ask(turn.extension, turn.request);
      if (turn.type === "continue")
        for (const { id, answer } of turn.answers) this.#settle(id, answer);
      else {
        const failure = this.#begin(turn.entry);
        if (failure !== null) return this.#outcome(failure);
      }
      return await this.#proceed(this.open().control);
    } catch (thrown) {
      if (!(thrown instanceof Interrupted)) throw thrown;
      this.#context?.control.abandon();
      return { ...this.#outcome(this.#gateway.haltedBy ?? aborted()), wasStopped: true };
    }
  }

  /** The meter starts here, since neither the trees nor the engine are the program's memory. */
  #start(): Control {
    const { control } = this.open();
    if (this.#hasStarted) return control;
    this.#hasStarted = true;
    // No sooner, since it slows the regular expressions with which the program is compiled.
    if (this.#settings.mode === "js") freezeHostIntrinsics();
    this.#gateway.meter.start();
    if (this.#globals !== undefined) control.defineGlobals(this.#globals);
    this.#globals = undefined;
    return control;
  }

  #ask(extension: string, request: string): Outcome {
    const control = this.#start();
    control.ask(extension, request);
    this.#drain();
    const text = control.takeResult();
    return { ...this.#outcome(null), completion: text === null ? null : { text } };
  }

  /** Gives why the entry cannot run, if it cannot. */
  #begin(entry: ChildEntry): ProgramError | null {
    const { program } = this.#gateway;
    let plan: Plan;
    this.#entry = entry;
    try {
      plan = { moduleIds: program.begin(entry), completion: entry.completion ?? [] };
    } catch (thrown) {
      if (thrown instanceof Interrupted) throw thrown;
      return describeLoadFailure(thrown);
    }
    this.#compiled = entry.keepsCompiled ? program.undelivered : undefined;
    this.#resources.channel.send({ type: "executing", timing: this.#timing() });
    this.#executingSince = now();
    this.#start().start(JSON.stringify(plan));
    this.#drain();
    return null;
  }

  /** The program runs until it is idle after each answer, so their order alone decides its path. */
  #settle(id: number, answer: Answer): void {
    const { control } = this.open();
    if (isOver(control.progress()) || !this.#gateway.openRequests.delete(id)) return;
    if ("failure" in answer) control.settle(id, true, pack(answer.failure));
    else control.settle(id, false, pack(answer.value));
    this.#drain();
  }

  async #proceed(control: Control): Promise<Outcome | null> {
    const { meter, openRequests } = this.#gateway;
    while (!isOver(control.progress())) {
      if (openRequests.size > 0) return null;
      if (control.progress() === "finished" || !this.#notifyIdle(control)) break;
    }
    await this.#resources.rejections.collectInto(this.#unhandled);
    this.#handleRejections(control);
    if (control.progress() !== "failed" && meter.check() !== "fits") {
      return this.#outcome(outOfMemory(this.#settings.limits.maxMemory));
    }
    return { compiled: this.#compiled, ...this.#conclude(control) };
  }

  /** Whether an extension found a way to go on. */
  #notifyIdle(control: Control): boolean {
    control.notifyIdle();
    this.#drain();
    return control.takeResult() !== null;
  }

  /** They are judged at the end, so the order of the host's answers makes no difference. */
  #handleRejections(control: Control): void {
    const { unhandledRejections = "fail" } = this.#settings;
    for (const reason of this.#unhandled.values()) {
      if (unhandledRejections === "fail") control.failWith(reason);
      if (unhandledRejections === "warn") control.warnOf(reason);
    }
  }

  #conclude(control: Control): Outcome {
    const unsettled = control.progress() === "pending" ? stuckAwait() : null;
    control.conclude();
    this.#drain();
    const result = control.takeResult();
    // A completion value that is a promise may never settle either.
    if (result === null) return this.#outcome(stuckAwait());
    const { error, completion, reports }: Conclusion = JSON.parse(result);
    const copy = control.takeCopy();
    if (completion !== null && copy !== undefined) completion.copy = copy;
    const { maxResultSize = 0 } = this.#settings.limits;
    const size =
      maxResultSize > 0 ? Buffer.byteLength(completion?.copy ?? completion?.json ?? "") : 0;
    if (size > maxResultSize) return this.#outcome(resultTooLarge(size, maxResultSize));
    const parsed = Object.fromEntries(
      Object.entries(reports).map(([name, text]) => [name, JSON.parse(text)]),
    );
    const refusal = parsed.files && checkChanges(parsed.files, this.#settings.limits);
    if (refusal) return this.#outcome(refusal);
    return {
      ...this.#outcome(error === null ? unsettled : describeUncaught(error, this.#gateway)),
      completion,
      reports: parsed,
      unawaitedCalls: this.#unawaitedCalls(error),
    };
  }

  /** Only the host knows which of its functions give promises. */
  #unawaitedCalls(error: Conclusion["error"]): Outcome["unawaitedCalls"] {
    const { program, hasCalledFunction } = this.#gateway;
    if (!hasCalledFunction) return undefined;
    const { entryId, sources } = this.#entry!;
    const fileName = error?.fileName ?? sources?.[entryId]?.fileName ?? null;
    return unawaitedCallsAt(program, fileName, error?.line ?? null);
  }

  #drain(): void {
    const context = this.open();
    const isHalted = (): boolean => this.#gateway.haltedBy !== null;
    const drain = (): void => {
      do context.drain(isHalted);
      while (this.#gateway.shadowRealms?.drain(isHalted));
    };
    this.#isDraining = true;
    try {
      if (this.isSession) interruptibly(drain);
      else drain();
    } finally {
      this.#isDraining = false;
    }
    if (this.#gateway.haltedBy !== null) throw new Interrupted();
  }

  /**
   * A session's child abandons the program and goes on. So that a child's other runs need not be
   * rebuilt, it otherwise lets the program unwind, refusing all that it asks. Failing that, it
   * reports, and waits to be killed.
   */
  #halt(cause: ProgramError): never {
    ensureStackRoom();
    const error = (this.#gateway.haltedBy ??= cause);
    if (this.isSession && canInterruptSelf) {
      if (this.#isDraining) interruptSelf();
      throw new Interrupted();
    }
    const mayUnwind = this.#settings.isJournalled && !this.#gateway.meter.isExhausted;
    if (mayUnwind && ++this.#refusals <= mostRefusals) throw new Interrupted("The run is over");
    const { channel } = this.#resources;
    this.#gateway.flushClock();
    channel.send({ type: "done", outcome: this.#outcome(error), ran: this.ran, isHalted: true });
    for (;;) channel.nextTurn();
  }

  #timing(): Outcome["timing"] {
    const since = this.#executingSince;
    const execute = since === null ? 0 : Math.round((now() - since) * 1e6);
    return { ...this.#gateway.program.timing, execute };
  }

  #outcome(error: ProgramError | null): Outcome {
    const memory = this.#gateway.meter.read();
    return { error, completion: null, reports: {}, timing: this.#timing(), memory };
  }
}
