import type {
  ChildServices,
  HostServices,
  Operations,
  Services,
} from "../../runtime/realm/services.js";
import type { ProgramError } from "../job.js";
import { aborted } from "../limits.js";
import { createOperations } from "./operations/operations.js";
import {
  isImportService,
  type CallSite,
  type ChildMessage,
  type ChildSettings,
  type RunOrigin,
} from "../protocol.js";
import { Budget, type Halt } from "./budget.js";
import { ServiceError, type Channel } from "./channel.js";
import { Deferred, type RealmServices } from "./context.js";
import type { Heap } from "./heap.js";
import { MemoryMeter } from "./memory-meter.js";
import { ProgramClock } from "./program-clock.js";
import { Program } from "./program.js";
import { describeLoadFailure } from "./program-errors.js";
import { programServices } from "./program-services.js";
import { RemoteModules, type CallHost } from "./remote-modules.js";
import type { Resources } from "./resources.js";
import { ShadowRealms } from "./shadow-realms.js";
import { enterTimeZone } from "./time-zone.js";

/** If the stack ran out halfway through a message, the channel would be useless. */
const stackProbe = Array.from({ length: 2048 });
export const ensureStackRoom = (): void => Reflect.apply(() => {}, undefined, stackProbe);

/** Answers all that one realm asks, within its budget: itself, or by asking the host. */
export class Gateway implements RealmServices {
  readonly callHost = ((service: keyof HostServices, ...parameters: unknown[]) =>
    this.#callHost(service, parameters)) as CallHost;
  readonly modules = new RemoteModules(this.callHost);
  readonly shadowRealms: ShadowRealms | null;
  readonly program: Program;
  readonly budget: Budget;
  readonly meter: MemoryMeter;
  readonly openRequests = new Set<number>();
  /** Why the last `import()` that failed did. */
  failedImport: ProgramError | null = null;
  /** Why the entry was stopped. From then on the realm is refused all that it asks. */
  haltedBy: ProgramError | null = null;
  hasCalledFunction = false;
  timeZone: string | undefined;
  readonly #settings: ChildSettings;
  readonly #channel: Channel;
  readonly #halt: Halt;
  readonly #heap: Heap;
  #operations: Operations | null = null;
  #journalled: { readonly origin: RunOrigin; readonly clock: ProgramClock } | null = null;
  #lastCall = 0;
  /** Of the call that is about to be made. */
  #site: CallSite | undefined;
  readonly #services: ChildServices;

  constructor(
    settings: ChildSettings,
    resources: Resources,
    halt: Halt,
    dropNeighbours: () => void,
  ) {
    const { channel, compilations, heap } = resources;
    this.#settings = settings;
    this.#channel = channel;
    this.#halt = halt;
    this.#heap = heap;
    this.program = new Program(settings, this.modules, compilations);
    this.meter = new MemoryMeter(heap, settings.limits.maxMemory, dropNeighbours);
    this.budget = new Budget(settings, this.meter, halt);
    this.shadowRealms = settings.unsafeShadowrealm
      ? new ShadowRealms(settings, resources, this)
      : null;
    this.#services = this.#createServices();
  }

  #createServices(): ChildServices {
    const ofProgram = programServices(this.program);
    return {
      ...ofProgram,
      print: (method, stream, text) => {
        this.budget.spendOutput(text);
        this.#send({ type: "console", entry: { method, stream, text } });
      },
      deliverImport: (request, importerId) => {
        try {
          return ofProgram.deliverImport(request, importerId);
        } catch (thrown) {
          this.failedImport = describeLoadFailure(thrown);
          throw thrown;
        }
      },
      cancelRequest: (id) => {
        if (this.openRequests.delete(id)) this.#send({ type: "cancel", id });
      },
    };
  }

  /** From now on the realm's clocks and its seed are those of a journal. */
  beginJournal(origin: RunOrigin): void {
    const clock = new ProgramClock(origin, (readings) => {
      ensureStackRoom();
      this.#channel.send({ type: "clock", readings });
    });
    this.#journalled = { origin, clock };
    this.#operations = null;
  }

  flushClock(): void {
    this.#journalled?.clock.flush();
  }

  call(service: keyof Services, parameters: readonly unknown[]): unknown {
    this.admit();
    return Object.hasOwn(this.#services, service)
      ? Reflect.apply(this.#services[service as keyof ChildServices], undefined, parameters)
      : this.#callHost(service as keyof HostServices, parameters);
  }

  request(service: keyof HostServices, parameters: readonly unknown[]): number {
    this.admit();
    this.openRequests.add(this.#ask(service, parameters, false));
    return this.#lastCall;
  }

  checkpoint(steps: number): number {
    if (this.haltedBy !== null) this.#halt(this.haltedBy);
    const next = this.budget.spendSteps(steps);
    this.budget.spendMemory();
    return next;
  }

  reserve(bytes: number): void {
    this.budget.spendMemory(bytes);
  }

  operate(operation: keyof Operations, value: unknown): unknown {
    this.#operations ??= createOperations(this.#settings, {
      ...this.#journalled,
      payload: (index) => this.program.payloadAt(index),
      collectGarbage: () => void this.#heap.collectAll(),
      enterTimeZone: (name) =>
        enterTimeZone((this.timeZone = typeof name === "string" ? name : "UTC")),
      openShadowRealm: () => this.shadowRealms!.open(),
      noteCrossing: () => void (this.shadowRealms!.hasCrossed = true),
      onCallSite: (site) => (this.#site = site),
    });
    return this.#operations[operation](value as never);
  }

  admit(): void {
    ensureStackRoom();
    if (this.haltedBy !== null) this.#halt(this.haltedBy);
    this.budget.checkTime();
    this.budget.spendMemory();
  }

  #send(message: ChildMessage): void {
    this.flushClock();
    this.#channel.send(message);
  }

  /** Gives the call's id. */
  #ask(service: keyof HostServices, parameters: readonly unknown[], blocks: boolean): number {
    const call = { id: this.#lastCall + 1, service, parameters, blocks, site: this.#site };
    this.#site = undefined;
    this.hasCalledFunction ||= service === "callFunction";
    this.#send({ type: "call", call, ran: this.budget.ran });
    return ++this.#lastCall;
  }

  #callHost(service: keyof HostServices, parameters: readonly unknown[]): unknown {
    if (isImportService(service))
      this.#send({ type: "import", call: { service, parameters }, ran: this.budget.ran });
    else this.#ask(service, parameters, true);
    this.budget.hold();
    const reply = this.#channel.awaitReply();
    this.budget.goOn();
    if (reply === null) return this.#halt(aborted());
    if ("failure" in reply) throw new ServiceError(reply.failure);
    if (!("isDeferred" in reply)) return reply.value;
    this.openRequests.add(this.#lastCall);
    return new Deferred(this.#lastCall);
  }
}
