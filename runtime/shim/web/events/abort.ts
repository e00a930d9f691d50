// https://dom.spec.whatwg.org/#aborting-ongoing-activities

import { append, filterList, findIndex, forEachIn } from "../../../engine/lists.js";
import { apply, arrayFrom, max } from "../../../engine/primordials.js";
import { invalidType, requireInteger } from "../../node/errors.js";
import { type Callable, isObject } from "../../support/operations.js";
import { nameInterface } from "../../support/properties.js";
import { loop } from "../../timers/loop.js";
import { domException } from "../exception.js";
import { EventTarget } from "./event-target.js";
import { Event } from "./event.js";

const permit = Symbol();

const orAbortError = (reason: unknown): unknown =>
  reason === undefined ? domException("This operation was aborted", "AbortError") : reason;

let abort: (signal: AbortSignal, reason: unknown) => void;

export class AbortSignal extends EventTarget {
  #isAborted = false;
  #reason: unknown;
  /** For a signal of `any`: those that it follows, none of which is of `any` itself. */
  #sources: AbortSignal[] | null = null;
  #dependents: AbortSignal[] = [];
  #handler: Callable | null = null;
  readonly #callHandler = (event: Event): unknown => apply(this.#handler!, this, [event]);

  constructor(given: unknown = undefined) {
    if (given !== permit) throw new TypeError("Illegal constructor");
    super();
  }

  static {
    abort = (signal, reason) => {
      if (signal.#isAborted) return;
      const dependents = filterList(signal.#dependents, (other) => !other.#isAborted);
      signal.#dependents = [];
      const mark = (aborted: AbortSignal): void => {
        aborted.#isAborted = true;
        aborted.#reason = reason;
      };
      mark(signal);
      forEachIn(dependents, mark);
      signal.dispatchEvent(new Event("abort"));
      forEachIn(dependents, (dependent) => dependent.dispatchEvent(new Event("abort")));
    };
  }

  static abort(reason: unknown = undefined): AbortSignal {
    const signal = new AbortSignal(permit);
    abort(signal, orAbortError(reason));
    return signal;
  }

  /** Its timer does not keep the run going. */
  static timeout(delay: unknown): AbortSignal {
    const signal = new AbortSignal(permit);
    const expire = (): void =>
      abort(signal, domException("The operation was aborted due to timeout", "TimeoutError"));
    const milliseconds = max(requireInteger("delay", delay, 0, 2 ** 32 - 1), 1);
    loop().schedule(loop().createTimer(expire, false), milliseconds);
    return signal;
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    if (!isObject(signals)) throw invalidType("signals", "an instance of Array", signals);
    const given = arrayFrom(signals as Iterable<AbortSignal>);
    forEachIn(given, (other, index) => {
      if (isObject(other) && #isAborted in other) return;
      throw invalidType(`signals[${index}]`, "an instance of AbortSignal", other);
    });
    const first = findIndex(given, (other) => other.#isAborted);
    if (first >= 0) return AbortSignal.abort(given[first].#reason);
    const signal = new AbortSignal(permit);
    const sources: AbortSignal[] = (signal.#sources = []);
    const follow = (source: AbortSignal): void => {
      if (findIndex(sources, (other) => other === source) >= 0) return;
      append(sources, source);
      append(source.#dependents, signal);
    };
    forEachIn(given, (other) => forEachIn(other.#sources ?? [other], follow));
    return signal;
  }

  get aborted(): boolean {
    return this.#isAborted;
  }

  get reason(): unknown {
    return this.#reason;
  }

  get onabort(): Callable | null {
    return this.#handler;
  }

  set onabort(handler: unknown) {
    this.#handler = typeof handler === "function" ? (handler as Callable) : null;
    if (this.#handler === null) this.removeEventListener("abort", this.#callHandler);
    else this.addEventListener("abort", this.#callHandler);
  }

  throwIfAborted(): void {
    if (this.#isAborted) throw this.#reason;
  }
}

export class AbortController {
  readonly #signal = new AbortSignal(permit);

  get signal(): AbortSignal {
    return this.#signal;
  }

  abort(reason: unknown = undefined): void {
    abort(this.#signal, orAbortError(reason));
  }
}

nameInterface(AbortSignal, "AbortSignal");
nameInterface(AbortController, "AbortController");
