// https://dom.spec.whatwg.org/#interface-eventtarget

import { append, filterList, findIndex } from "../../../engine/lists.js";
import { apply, createObject } from "../../../engine/primordials.js";
import { environment } from "../../environment.js";
import { invalidType } from "../../node/errors.js";
import { type Callable, isObject, requireArguments, toText } from "../../support/operations.js";
import { nameInterface } from "../../support/properties.js";
import { domException } from "../exception.js";
import type { AbortSignal } from "./abort.js";
import { dispatchOf, type Event } from "./event.js";

interface Listener {
  readonly callback: unknown;
  readonly capture: boolean;
  readonly once: boolean;
  isRemoved: boolean;
}

const optionsOf = (options: unknown): Record<string, unknown> =>
  isObject(options) ? options : { __proto__: null, capture: options };

/** What a listener throws does not reach whoever dispatched the event. */
const notify = ({ callback }: Listener, target: object, event: Event): void => {
  try {
    if (typeof callback === "function") apply(callback, target, [event]);
    else (callback as { handleEvent?: Callable }).handleEvent?.(event);
  } catch (thrown) {
    environment.lifecycle!.uncaught("uncaughtException", thrown);
  }
};

export class EventTarget {
  readonly #listeners: Record<string, Listener[] | undefined> = createObject(null);

  #find(type: string, callback: unknown, capture: boolean): Listener | undefined {
    const listeners = this.#listeners[type] ?? [];
    const index = findIndex(
      listeners,
      (other) => other.callback === callback && other.capture === capture,
    );
    return index < 0 ? undefined : listeners[index];
  }

  #remove(type: string, listener: Listener): void {
    listener.isRemoved = true;
    this.#listeners[type] = filterList(this.#listeners[type]!, (other) => other !== listener);
  }

  addEventListener(type: unknown, callback: unknown, options: unknown = undefined): void {
    requireArguments(arguments.length, 2, "addEventListener");
    const name = toText(type);
    const { capture, once, signal } = optionsOf(options);
    if (callback === null || callback === undefined) return;
    if (!isObject(callback))
      throw invalidType("listener", "an instance of EventListener", callback);
    const given = signal as AbortSignal | undefined;
    if (given?.aborted || this.#find(name, callback, !!capture) !== undefined) return;
    const listener = { callback, capture: !!capture, once: !!once, isRemoved: false };
    append((this.#listeners[name] ??= []), listener);
    given?.addEventListener("abort", () => this.#remove(name, listener), { once: true });
  }

  removeEventListener(type: unknown, callback: unknown, options: unknown = undefined): void {
    requireArguments(arguments.length, 2, "removeEventListener");
    const name = toText(type);
    const listener = this.#find(name, callback, !!optionsOf(options).capture);
    if (listener !== undefined) this.#remove(name, listener);
  }

  dispatchEvent(event: Event): boolean {
    const dispatch = dispatchOf(event);
    if (dispatch === null) throw invalidType("event", "an instance of Event", event);
    const { type } = event;
    if (dispatch.isUnderWay) {
      throw domException(`The event "${type}" is already being dispatched`, "InvalidStateError");
    }
    dispatch.target = this;
    dispatch.isUnderWay = true;
    const listeners = this.#listeners[type] ?? [];
    // One that is added meanwhile hears only the next event.
    for (let index = 0, { length } = listeners; index < length && !dispatch.isStopped; index++) {
      const listener = listeners[index];
      if (listener.isRemoved) continue;
      if (listener.once) this.#remove(type, listener);
      notify(listener, this, event);
    }
    dispatch.isUnderWay = dispatch.isStopped = false;
    return !event.defaultPrevented;
  }
}

nameInterface(EventTarget, "EventTarget");
