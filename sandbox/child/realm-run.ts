import type { Outcome, ProgramError } from "../job.js";
import { aborted, outOfMemory } from "../limits.js";
import { isForSession, type ChildEntry, type ChildSettings, type Task } from "../protocol.js";
import type { Conclusion, Control, Plan, Progress } from "../../runtime/realm/bridge.js";
import { pack } from "../../runtime/realm/packing.js";
import { now } from "./clock.js";
import { RealmContext } from "./context.js";
import { ensureStackRoom, Gateway } from "./gateway.js";
import { canInterruptSelf, Interrupted, interruptibly, interruptSelf } from "./interruption.js";
import { describeLoadFailure, describeUncaught, stuckAwait } from "./program-errors.js";
import type { Resources } from "./resources.js";

const isOver = (progress: Progress): boolean => progress === "failed" || progress === "exited";

/** One realm as the child sees it: a job's, or a session's through all its entries. */
export class RealmRun {
  readonly #settings: ChildSettings;
  readonly #resources: Resources;
  readonly #gateway: Gateway;
  #context: RealmContext | null = null;
  /** The injected globals, until the realm has them. */
  #globals: string | undefined;
  #hasStarted = false;
  #isSession = false;
  #isDraining = false;
  #executingSince: number | null = null;
  #haltedBy: ProgramError | null = null;

  constructor(settings: ChildSettings, resources: Resources) {
    this.#settings = settings;
    this.#resources = resources;
    this.#gateway = new Gateway(settings, resources, (error) => this.#halt(error));
  }

  /** Makes the realm, if there is none yet. No program is needed for that. */
  open(): RealmContext {
    return (this.#context ??= new RealmContext(
      this.#settings,
      this.#resources.scripts,
      this.#gateway,
    ));
  }

  async perform(task: Task): Promise<Outcome> {
    this.#isSession = isForSession(task);
    this.#globals = task.globals;
    this.#haltedBy = this.#executingSince = null;
    this.#gateway.budget.renew();
    try {
      if (task.type === "ask") return this.#ask(task.extension, task.request);
      return await this.#evaluate(task.entry);
    } catch (thrown) {
      if (!(thrown instanceof Interrupted)) throw thrown;
      this.#context?.control.abandon();
      return this.#outcome(this.#haltedBy ?? aborted());
    } finally {
      this.#gateway.openRequests.clear();
    }
  }

  /** The meter starts here, since neither the trees nor the engine are the program's memory. */
  #start(): Control {
    const { control } = this.open();
    if (this.#hasStarted) return control;
    this.#hasStarted = true;
    this.#gateway.meter.start();
    if (this.#globals !== undefined) control.defineGlobals(this.#globals);
    return control;
  }

  #ask(extension: string, request: string): Outcome {
    const control = this.#start();
    control.ask(extension, request);
    this.#drain();
    const text = control.takeResult();
    return { ...this.#outcome(null), completion: text === null ? null : { text } };
  }

  async #evaluate(entry: ChildEntry): Promise<Outcome> {
    const { program, meter } = this.#gateway;
    let plan: Plan;
    try {
      plan = { moduleIds: program.begin(entry), completion: entry.completion ?? [] };
    } catch (thrown) {
      if (thrown instanceof Interrupted) throw thrown;
      return this.#outcome(describeLoadFailure(thrown));
    }
    const compiled = entry.keepsCompiled ? program.undelivered : undefined;
    this.#resources.channel.send({ type: "executing", timing: this.#timing() });
    this.#executingSince = now();

    const control = this.#start();
    control.start(JSON.stringify(plan));
    this.#runUntilIdle(control);
    this.#handleRejections(control, await this.#resources.rejections.take());
    if (control.progress() !== "failed" && meter.check() !== "fits") {
      return this.#outcome(outOfMemory(this.#settings.limits.maxMemory));
    }
    return { ...this.#conclude(control), compiled };
  }

  /** Until the entry has failed, or no job is queued and no request is open. */
  #runUntilIdle(control: Control): void {
    for (this.#drain(); !isOver(control.progress()); this.#drain()) {
      if (this.#gateway.openRequests.size > 0) this.#awaitReply(control);
      else if (control.progress() === "finished" || !this.#notifyIdle(control)) return;
    }
  }

  #awaitReply(control: Control): void {
    const reply = this.#resources.channel.awaitReply();
    if (reply === null) throw new Interrupted();
    if (!this.#gateway.openRequests.delete(reply.id)) return;
    if ("failure" in reply) control.settle(reply.id, true, pack(reply.failure));
    else control.settle(reply.id, false, pack(reply.value));
  }

  /** Whether an extension found a way to go on. */
  #notifyIdle(control: Control): boolean {
    control.notifyIdle();
    this.#drain();
    return control.takeResult() !== null;
  }

  /** They are judged once the run is idle, so the order of the host's answers makes no difference. */
  #handleRejections(control: Control, reasons: readonly unknown[]): void {
    const { unhandledRejections = "fail" } = this.#settings;
    for (const reason of reasons) {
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
    const parsed = Object.entries(reports).map(([name, text]) => [name, JSON.parse(text)]);
    return {
      ...this.#outcome(error === null ? unsettled : describeUncaught(error, this.#gateway)),
      completion,
      reports: Object.fromEntries(parsed),
    };
  }

  #drain(): void {
    const context = this.open();
    this.#isDraining = true;
    try {
      if (this.#isSession) interruptibly(() => context.drain());
      else context.drain();
    } finally {
      this.#isDraining = false;
    }
  }

  /** A session's child goes on. Any other reports, and waits to be killed. */
  #halt(error: ProgramError): never {
    ensureStackRoom();
    this.#haltedBy = error;
    if (this.#isSession && canInterruptSelf) {
      if (this.#isDraining) interruptSelf();
      throw new Interrupted();
    }
    const { channel } = this.#resources;
    channel.send({ type: "done", outcome: this.#outcome(error), isHalted: true });
    for (;;) channel.nextTask();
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
