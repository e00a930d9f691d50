import type {
  ChildServices,
  HostServices,
  Operations,
  Services,
} from "../../runtime/realm/services.js";
import type { ProgramError } from "../job.js";
import { aborted } from "../limits.js";
import { createOperations } from "./operations/operations.js";
import type { ChildSettings } from "../protocol.js";
import { Budget, type Halt } from "./budget.js";
import { ServiceError, type Channel } from "./channel.js";
import type { RealmServices } from "./context.js";
import { MemoryMeter } from "./memory-meter.js";
import { Program } from "./program.js";
import { describeLoadFailure } from "./program-errors.js";
import { RemoteModules, type CallHost } from "./remote-modules.js";
import type { Resources } from "./resources.js";

/** If the stack ran out halfway through a message, the channel would be useless. */
const stackProbe = Array.from({ length: 2048 });
export const ensureStackRoom = (): void => Reflect.apply(() => {}, undefined, stackProbe);

/** Answers all that one realm asks, within its budget: itself, or by asking the parent. */
export class Gateway implements RealmServices {
  readonly modules = new RemoteModules(((service: keyof HostServices, ...parameters: unknown[]) =>
    this.#callHost(service, parameters)) as CallHost);
  readonly program: Program;
  readonly budget: Budget;
  readonly meter: MemoryMeter;
  readonly openRequests = new Set<number>();
  /** Why the last `import()` that failed did. */
  failedImport: ProgramError | null = null;
  readonly #settings: ChildSettings;
  readonly #channel: Channel;
  readonly #halt: Halt;
  #operations: Operations | null = null;
  readonly #services: ChildServices = {
    print: (method, stream, text) => {
      this.budget.spendOutput(text);
      this.#channel.send({ type: "console", entry: { method, stream, text } });
    },
    deliverModule: (id) => this.program.deliver(id),
    deliverImport: (request, importerId) => {
      try {
        return this.program.deliver(this.program.addImport(request, importerId));
      } catch (thrown) {
        this.failedImport = describeLoadFailure(thrown);
        throw thrown;
      }
    },
    resolveUrl: (specifier, importerId, base) =>
      this.program.resolveUrl(specifier, importerId, base),
    compileFunction: (keyword, parameters, body) =>
      this.program.addFunction({ keyword, parameters, body }),
    cancelRequest: (id) => void this.openRequests.delete(id),
  };

  constructor(settings: ChildSettings, { channel, compilations, heap }: Resources, halt: Halt) {
    this.#settings = settings;
    this.#channel = channel;
    this.#halt = halt;
    this.program = new Program(settings, this.modules, compilations);
    this.meter = new MemoryMeter(heap, settings.limits.maxMemory);
    this.budget = new Budget(settings, this.meter, halt);
  }

  call(service: keyof Services, parameters: readonly unknown[]): unknown {
    ensureStackRoom();
    this.budget.spendMemory();
    return Object.hasOwn(this.#services, service)
      ? Reflect.apply(this.#services[service as keyof ChildServices], undefined, parameters)
      : this.#callHost(service as keyof HostServices, parameters);
  }

  request(service: keyof HostServices, parameters: readonly unknown[]): number {
    ensureStackRoom();
    this.budget.spendMemory();
    const id = this.#channel.request(service, parameters);
    this.openRequests.add(id);
    return id;
  }

  checkpoint(steps: number): number {
    const next = this.budget.spendSteps(steps);
    this.budget.spendMemory();
    return next;
  }

  reserve(bytes: number): void {
    this.budget.spendMemory(bytes);
  }

  operate(operation: keyof Operations, value: unknown): unknown {
    this.#operations ??= createOperations(this.#settings);
    return this.#operations[operation](value as never);
  }

  #callHost(service: keyof HostServices, parameters: readonly unknown[]): unknown {
    const reply = this.#channel.awaitReply(this.#channel.request(service, parameters));
    if (reply === null) return this.#halt(aborted());
    if ("failure" in reply) throw new ServiceError(reply.failure);
    return reply.value;
  }
}
