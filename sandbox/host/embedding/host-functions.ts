import { decode, encode } from "../../../runtime/shim/wire/index.js";
import type { AuditEvent, ServiceTable } from "../../job.js";
import { promisedMarker } from "../../../runtime/realm/host-function-protocol.js";

interface HostFunction {
  readonly callable: (...values: never[]) => unknown;
  /** The object that has it, which is its `this`. */
  readonly holder: unknown;
  /** As the program names it. */
  readonly name: string;
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";

/** The functions that one realm may call. They stay in the host; the realm knows their numbers. */
export class HostFunctions {
  readonly #functions: HostFunction[];
  readonly #promises = new Map<string, Promise<string>>();
  readonly #onAudit: (event: AuditEvent) => void;
  #lastTicket = 0;

  /** `earlier` are those of a prepared script's modules, whose numbers are compiled in. */
  constructor(onAudit: (event: AuditEvent) => void, earlier?: HostFunctions) {
    this.#onAudit = onAudit;
    this.#functions = earlier === undefined ? [] : [...earlier.#functions];
  }

  get services(): ServiceTable<"callFunction" | "awaitFunction"> {
    return {
      callFunction: (_call, id, values) => this.#call(id, values),
      awaitFunction: (_call, ticket) => {
        const promise = this.#promises.get(ticket)!;
        this.#promises.delete(ticket);
        return promise;
      },
    };
  }

  /** Throws a TypeError that names the path to whatever cannot cross. */
  encode(value: unknown, path: string): string {
    const onFunction = (callable: HostFunction["callable"], at: string, holder: unknown): number =>
      this.#functions.push({ callable, holder, name: at.replace(/^globals\./, "") }) - 1;
    return encode(value, { path, onFunction });
  }

  #call(id: number, values: string): string {
    const { callable, holder, name } = this.#functions[id];
    this.#onAudit({ kind: "host-call", target: name, allowed: true });
    const result: unknown = Reflect.apply(callable, holder, decode(values) as unknown[]);
    const encodeResult = (value: unknown): string => this.encode(value, `${name}()`);
    if (!isThenable(result)) return encodeResult(result);

    const promise = Promise.resolve(result).then(encodeResult);
    // The run may end before it asks, and then a rejection is nobody's.
    promise.catch(() => {});
    const ticket = String(++this.#lastTicket);
    this.#promises.set(ticket, promise);
    return promisedMarker + ticket;
  }
}
