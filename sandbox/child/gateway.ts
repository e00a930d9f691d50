import type { ProgramError } from "../job.js";
import { aborted } from "../limits.js";
import { createNativeOperations, type NativeOperations } from "../native/operations.js";
import type { ChildSettings } from "../protocol.js";
import { Budget, type Halt } from "./budget.js";
import { ServiceError, type Channel } from "./channel.js";
import type { RealmServices } from "./context.js";
import { MemoryMeter } from "./memory-meter.js";
import { Program } from "./program.js";
import { describeLoadFailure } from "./program-errors.js";
import { RemoteModules } from "./remote-modules.js";
import type { Resources } from "./resources.js";

/** If the stack ran out halfway through a message, the channel would be useless. */
const stackProbe = Array.from({ length: 2048 });
export const ensureStackRoom = (): void => Reflect.apply(() => {}, undefined, stackProbe);

/** Answers all that one realm asks, within its budget: itself, or by asking the parent. */
export class Gateway implements RealmServices {
  readonly modules = new RemoteModules((service, request) => this.#callParent(service, request));
  readonly program: Program;
  readonly budget: Budget;
  readonly meter: MemoryMeter;
  readonly openRequests = new Set<number>();
  /** Why the last `import()` that failed did. */
  failedImport: ProgramError | null = null;
  readonly #settings: ChildSettings;
  readonly #channel: Channel;
  readonly #halt: Halt;
  #native: NativeOperations | null = null;

  constructor(settings: ChildSettings, { channel, compilations, heap }: Resources, halt: Halt) {
    this.#settings = settings;
    this.#channel = channel;
    this.#halt = halt;
    this.program = new Program(settings, this.modules, compilations);
    this.meter = new MemoryMeter(heap, settings.limits.maxMemory);
    this.budget = new Budget(settings, this.meter, halt);
  }

  call(service: string, request: string): string {
    ensureStackRoom();
    this.budget.spendMemory();
    switch (service) {
      case "console":
        return this.#print(request);
      case "modules":
        return this.#deliver(request);
      case "resolve":
        return this.program.resolveUrl(request);
      case "function":
        return this.program.addFunction(request);
      default:
        return this.#callParent(service, request);
    }
  }

  request(service: string, request: string): number {
    ensureStackRoom();
    this.budget.spendMemory();
    const id = this.#channel.request(service, request);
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

  native(operation: string, value: unknown): unknown {
    const { deterministic, limits, ffi } = this.#settings;
    this.#native ??= createNativeOperations({ deterministic, maxMemory: limits.maxMemory, ffi });
    return this.#native(operation, value);
  }

  #print(request: string): string {
    const entry = JSON.parse(request);
    this.budget.spendOutput(entry.text);
    this.#channel.send({ type: "console", entry });
    return "";
  }

  #deliver(request: string): string {
    try {
      return this.program.deliver(request);
    } catch (thrown) {
      this.failedImport = describeLoadFailure(thrown);
      throw thrown;
    }
  }

  #callParent(service: string, request: string): string {
    const reply = this.#channel.awaitReply(this.#channel.request(service, request));
    if (reply === null) return this.#halt(aborted());
    if ("failure" in reply) throw new ServiceError(reply.failure);
    return reply.value;
  }
}
