import { types } from "node:util";
import { decode, encode } from "../../../runtime/shim/wire/index.js";
import type { AuditListener, RealmSettings, ServiceCall } from "../../job.js";
import { functionId, nameOfFunction } from "../services/function-ids.js";
import { callIdOf, withCurrentCall, type CurrentCall } from "./current-call.js";
import { shownError } from "./host-errors.js";
import type { SandboxOptions } from "./options.js";

interface HostFunction {
  readonly callable: (...values: never[]) => unknown;
  /** The object that has it, which is its `this`. */
  readonly holder: unknown;
}

type Manners = Pick<SandboxOptions, "mapError" | "keepErrorCodes" | "dropFunctions">;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";

/** It is how `pause` leaves a function, and no failure of the host's. */
const isPause = (thrown: unknown): boolean =>
  types.isNativeError(thrown) && thrown.name === "PauseSignal";

/** The functions that one run may call. They stay in the host; the realm knows their ids. */
export class HostFunctions {
  /** Set before the first call. */
  runId = "";
  /** For a resumed run, whose modules this process has not been asked for. */
  importModules: (() => Promise<unknown>) | null = null;
  readonly #functions: Map<string, HostFunction>;
  readonly #onAudit: AuditListener;
  readonly #manners: Manners;
  /** The names of those that have returned a promise. */
  readonly #promising = new Set<string>();

  /** `earlier` has those of a prepared script's modules, whose ids are compiled in. */
  constructor(onAudit: AuditListener, manners: Manners, earlier?: HostFunctions) {
    this.#manners = manners;
    this.#onAudit = onAudit;
    this.#functions = new Map(earlier === undefined ? [] : earlier.#functions);
  }

  get settings(): Pick<RealmSettings, "services" | "isAsyncFunction"> {
    return {
      services: { callFunction: (call, id, values) => this.#call(call, id, values) },
      isAsyncFunction: (id) => this.#isAsync(id),
    };
  }

  /** As the host has nested them: "tools.getUser". */
  get names(): string[] {
    return [...new Set([...this.#functions.keys()].map(nameOfFunction))];
  }

  givesPromise(name: string): boolean {
    const isNamesake = (id: string): boolean => nameOfFunction(id) === name && this.#isAsync(id);
    return this.#promising.has(name) || [...this.#functions.keys()].some(isNamesake);
  }

  has(id: string): boolean {
    return this.#functions.has(id);
  }

  /** Throws a TypeError that names the path to whatever cannot cross. */
  encode(value: unknown, path: string, origin = path === "globals" ? "" : path): string {
    const added = new Set<string>();
    const onFunction = (
      callable: HostFunction["callable"],
      at: string,
      holder: unknown,
    ): string => {
      const name = at.replace(/^globals\./, "");
      // Two keys of a map can look alike in a path.
      const id = functionId(name, added.has(name) ? `${origin} ${added.size}` : origin);
      added.add(added.has(name) ? id : name);
      this.#functions.set(id, { callable, holder });
      return id;
    };
    return encode(value, { path, onFunction });
  }

  #isAsync(id: string): boolean {
    const callable = this.#functions.get(id)?.callable;
    return types.isAsyncFunction(callable) && !types.isGeneratorFunction(callable);
  }

  #call(call: ServiceCall, id: string, values: string): string | Promise<string> {
    const importModules = this.has(id) ? null : this.importModules;
    if (importModules !== null) {
      return importModules().then(() => this.#audit(call, id, values));
    }
    return this.#audit(call, id, values);
  }

  #audit(call: ServiceCall, id: string, values: string): string | Promise<string> {
    const verdict = this.#onAudit({ kind: "host-call", target: nameOfFunction(id), allowed: true });
    if (!(verdict instanceof Promise)) return this.#invoke(call, id, values);
    if (this.#isAsync(id)) call.defer();
    return verdict.then(() => {
      call.signal().throwIfAborted();
      return this.#invoke(call, id, values);
    });
  }

  #invoke(call: ServiceCall, id: string, values: string): string | Promise<string> {
    const name = nameOfFunction(id);
    const found = this.#functions.get(id);
    if (found === undefined) {
      throw new TypeError(
        `The host no longer has the function ${name}: the run was resumed without it`,
      );
    }
    const fail = (thrown: unknown): never => {
      throw isPause(thrown) ? thrown : shownError(thrown, name, this.#manners);
    };
    const parameters = decode(values) as unknown[];
    let result: unknown;
    try {
      result = withCurrentCall(
        () => this.#describe(call),
        () => Reflect.apply(found.callable, found.holder, parameters),
      );
    } catch (thrown) {
      fail(thrown);
    }
    const encodeResult = (value: unknown): string =>
      this.#manners.dropFunctions
        ? encode(value, { path: `${name}()`, dropsFunctions: true })
        : this.encode(value, `${name}()`, `#${call.id}`);
    if (!isThenable(result)) return encodeResult(result);
    this.#promising.add(name);
    call.defer();
    return Promise.resolve(result).then(encodeResult, fail);
  }

  #describe(call: ServiceCall): CurrentCall {
    return {
      id: callIdOf(this.runId, call.id),
      runId: this.runId,
      get signal() {
        return call.signal();
      },
      pause: <Answer>(detail?: unknown) =>
        decode(call.pause(encode(detail, { path: "detail" }))) as Answer,
    };
  }
}
