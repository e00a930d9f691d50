// https://dom.spec.whatwg.org/#interface-event, without a tree for events to travel through.

import { environment } from "../../environment.js";
import { optionsObject, requireArguments, toText } from "../../support/operations.js";
import { nameInterface } from "../../support/properties.js";

/** What only dispatching changes. */
export interface Dispatch {
  target: object | null;
  isUnderWay: boolean;
  isStopped: boolean;
}

/** Null for what is no event. */
export let dispatchOf: (event: unknown) => Dispatch | null;

export class Event {
  readonly #type: string;
  readonly #options: Readonly<Record<"bubbles" | "cancelable" | "composed", boolean>>;
  readonly #timeStamp = environment.lifecycle!.now();
  readonly #dispatch: Dispatch = { target: null, isUnderWay: false, isStopped: false };
  #isPrevented = false;

  constructor(type: unknown, options: unknown = undefined) {
    requireArguments(arguments.length, 1, "Event");
    const { bubbles, cancelable, composed } = optionsObject(options ?? undefined);
    this.#type = toText(type);
    this.#options = { bubbles: !!bubbles, cancelable: !!cancelable, composed: !!composed };
  }

  static {
    dispatchOf = (event) =>
      typeof event === "object" && event !== null && #dispatch in event ? event.#dispatch : null;
  }

  get type(): string {
    return this.#type;
  }

  get target(): object | null {
    return this.#dispatch.target;
  }

  get currentTarget(): object | null {
    return this.#dispatch.isUnderWay ? this.#dispatch.target : null;
  }

  get eventPhase(): number {
    return this.#dispatch.isUnderWay ? 2 : 0;
  }

  get bubbles(): boolean {
    return this.#options.bubbles;
  }

  get cancelable(): boolean {
    return this.#options.cancelable;
  }

  get composed(): boolean {
    return this.#options.composed;
  }

  get defaultPrevented(): boolean {
    return this.#isPrevented;
  }

  get timeStamp(): number {
    return this.#timeStamp;
  }

  preventDefault(): void {
    this.#isPrevented ||= this.#options.cancelable;
  }

  /** There is no other target to keep it from. */
  stopPropagation(): void {}

  stopImmediatePropagation(): void {
    this.#dispatch.isStopped = true;
  }
}

export class CustomEvent extends Event {
  readonly #detail: unknown;

  constructor(type: unknown, options: unknown = undefined) {
    requireArguments(arguments.length, 1, "CustomEvent");
    super(type, options);
    this.#detail = optionsObject(options ?? undefined).detail ?? null;
  }

  get detail(): unknown {
    return this.#detail;
  }
}

nameInterface(Event, "Event");
nameInterface(CustomEvent, "CustomEvent");
