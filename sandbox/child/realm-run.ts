import type { Outcome, ProgramError } from "../job.js";
import { aborted, failedOutcome, outOfMemory } from "../limits.js";
import { createNativeOperations } from "../native/operations.js";
import type { ChildEntry, ChildSettings } from "../protocol.js";
import type { Conclusion, Plan } from "../realm/bridge.js";
import { Budget } from "./budget.js";
import { ServiceError } from "./channel.js";
import { RealmContext, type RealmServices } from "./context.js";
import { canInterruptSelf, Interrupted, interruptibly, interruptSelf } from "./interruption.js";
import { MemoryMeter } from "./memory-meter.js";
import { Program } from "./program.js";
import { describeLoadFailure, describeUncaught, stuckAwait } from "./program-errors.js";
import { RemoteModules } from "./remote-modules.js";
import type { Resources } from "./resources.js";

/** If the stack ran out halfway through a message, the channel would be useless. */
const stackProbe = Array.from({ length: 2048 });
const ensureStackRoom = (): void => Reflect.apply(() => {}, undefined, stackProbe);

/** One realm as the child sees it: a job's, or a session's through all its entries. */
export class RealmRun {
  readonly #settings: ChildSettings;
  readonly #resources: Resources;
  readonly #modules: RemoteModules;
  readonly #program: Program;
  readonly #pendingRequests = new Set<number>();
  #realm: { readonly context: RealmContext; readonly meter: MemoryMeter } | null = null;
  #budget: Budget;
  #isSession = false;
  #isDraining = false;
  #executingSince: bigint | null = null;
  #haltedBy: ProgramError | null = null;
  #failedImport: ProgramError | null = null;

  constructor(settings: ChildSettings, resources: Resources) {
    this.#settings = settings;
    this.#resources = resources;
    this.#modules = new RemoteModules((service, request) => this.#callParent(service, request));
    this.#program = new Program(settings, this.#modules, resources.compilations);
    this.#budget = this.#beginBudget();
  }

  async evaluate(entry: ChildEntry): Promise<Outcome> {
    this.#isSession = entry.session !== undefined;
    this.#budget = this.#beginBudget();
    let moduleIds: string[];
    try {
      moduleIds = this.#program.begin(entry);
    } catch (thrown) {
      return this.#failed(thrown instanceof Interrupted ? aborted() : describeLoadFailure(thrown));
    }
    const compiled = entry.keepsCompiled ? this.#program.undelivered : undefined;

    this.#resources.channel.send({ type: "executing", timing: this.#timing() });
    this.#executingSince = process.hrtime.bigint();
    try {
      const outcome = await this.#execute({ moduleIds, completion: entry.completion ?? [] });
      return { ...outcome, compiled };
    } catch (thrown) {
      if (!(thrown instanceof Interrupted)) throw thrown;
      await this.#abandon();
      return this.#failed(this.#haltedBy ?? aborted());
    } finally {
      this.#pendingRequests.clear();
    }
  }

  async ask(extension: string, request: string): Promise<Outcome> {
    this.#isSession = true;
    this.#budget = this.#beginBudget();
    const { control } = this.#open().context;
    try {
      control.ask(extension, request);
      this.#drain();
    } catch {
      await this.#abandon();
    }
    const text = control.takeResult();
    return { ...this.#failed(null), completion: text === null ? null : { text } };
  }

  #beginBudget(): Budget {
    this.#haltedBy = this.#executingSince = null;
    return new Budget(this.#settings, (error) => this.#halt(error));
  }

  /** The meter starts after compiling, since the trees are not the program's memory. */
  #open(): { readonly context: RealmContext; readonly meter: MemoryMeter } {
    const { heap, scripts } = this.#resources;
    return (this.#realm ??= {
      meter: new MemoryMeter(heap, this.#settings.limits.maxMemory),
      context: new RealmContext(this.#settings, scripts, this.#services()),
    });
  }

  async #execute(plan: Plan): Promise<Outcome> {
    const { context, meter } = this.#open();
    const { control } = context;
    control.start(JSON.stringify(plan));
    this.#runToStandstill();
    this.#handleRejections(await this.#resources.rejections.take());
    if (control.progress() !== "failed" && meter.check() !== "fits") {
      return this.#failed(outOfMemory(this.#settings.limits.maxMemory));
    }
    const isStuck = control.progress() === "pending";

    control.conclude();
    this.#drain();
    const result = control.takeResult();
    // A completion value that is a promise may never settle either.
    if (result === null) return this.#failed(stuckAwait());
    const { error, completion, reports }: Conclusion = JSON.parse(result);
    const textOf = (fileName: string): string | null => this.#modules.textOf(fileName);
    return {
      error: error
        ? describeUncaught(error, this.#failedImport, textOf)
        : isStuck
          ? stuckAwait()
          : null,
      completion,
      reports: Object.fromEntries(
        Object.entries(reports).map(([name, text]) => [name, JSON.parse(text)]),
      ),
      timing: this.#timing(),
      memory: meter.read(),
    };
  }

  /** Until the entry has failed, or no job is queued and no request is open. */
  #runToStandstill(): void {
    const { control } = this.#open().context;
    for (this.#drain(); control.progress() !== "failed"; this.#drain()) {
      if (this.#pendingRequests.size > 0) {
        const reply = this.#resources.channel.awaitReply();
        if (reply === null) throw new Interrupted();
        if (!this.#pendingRequests.delete(reply.id)) continue;
        if ("value" in reply) control.settle(reply.id, null, reply.value);
        else control.settle(reply.id, reply.failure.name, reply.failure.message);
        continue;
      }
      if (control.progress() === "finished") return;
      control.nudge();
      this.#drain();
      if (control.takeResult() === null) return;
    }
  }

  /** They are judged at the standstill, so the order of the host's answers makes no difference. */
  #handleRejections(reasons: readonly unknown[]): void {
    const { unhandledRejections = "fail" } = this.#settings;
    const { control } = this.#open().context;
    for (const reason of reasons) {
      if (unhandledRejections === "fail") control.failWith(reason);
      if (unhandledRejections === "warn") control.warnOf(reason);
    }
  }

  #drain(): void {
    const { context } = this.#open();
    this.#isDraining = true;
    try {
      if (this.#isSession) interruptibly(() => context.drain());
      else context.drain();
    } finally {
      this.#isDraining = false;
    }
  }

  async #abandon(): Promise<void> {
    this.#realm?.context.control.abandon();
    await this.#resources.rejections.take();
  }

  #halt(error: ProgramError): never {
    ensureStackRoom();
    this.#haltedBy = error;
    if (this.#isSession && canInterruptSelf) {
      if (this.#isDraining) interruptSelf();
      throw new Interrupted();
    }
    const { channel } = this.#resources;
    channel.send({ type: "done", outcome: this.#failed(error), spent: true });
    for (;;) channel.nextOrder();
  }

  #services(): RealmServices {
    const { deterministic, limits, ffi } = this.#settings;
    const checkMemory = (wanted?: number): void => {
      if (this.#realm !== null) this.#budget.checkMemory(this.#realm.meter, wanted);
    };
    return {
      call: (service, request) => {
        ensureStackRoom();
        checkMemory();
        return this.#serve(service, request);
      },
      request: (service, request) => {
        ensureStackRoom();
        checkMemory();
        const id = this.#resources.channel.request(service, request);
        this.#pendingRequests.add(id);
        return id;
      },
      checkpoint: (steps) => {
        const next = this.#budget.spendSteps(steps);
        checkMemory();
        return next;
      },
      reserve: checkMemory,
      native: createNativeOperations({ deterministic, maxMemory: limits.maxMemory, ffi }),
    };
  }

  #serve(service: string, request: string): string {
    switch (service) {
      case "console": {
        const entry = JSON.parse(request);
        this.#budget.spendOutput(entry.text);
        this.#resources.channel.send({ type: "console", entry });
        return "";
      }
      case "modules":
        try {
          return this.#program.deliver(request);
        } catch (thrown) {
          this.#failedImport = describeLoadFailure(thrown);
          throw thrown;
        }
      case "resolve":
        return this.#program.resolveUrl(request);
      case "function":
        return this.#program.addFunction(request);
      default:
        return this.#callParent(service, request);
    }
  }

  #callParent(service: string, request: string): string {
    const { channel } = this.#resources;
    const reply = channel.awaitReply(channel.request(service, request));
    if (reply === null) return this.#halt(aborted());
    if ("failure" in reply) throw new ServiceError(reply.failure);
    return reply.value;
  }

  #timing(): Outcome["timing"] {
    const since = this.#executingSince;
    const execute = since === null ? 0 : Number(process.hrtime.bigint() - since);
    return { ...this.#program.timing, execute };
  }

  #failed(error: ProgramError | null): Outcome {
    return { ...failedOutcome(error!, this.#timing()), memory: this.#realm?.meter.read() ?? null };
  }
}
