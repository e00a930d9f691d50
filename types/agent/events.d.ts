// Events, the web's and Node's, and aborting.

declare namespace Goccia {
  interface Event {
    readonly type: string;
    readonly target: globalThis.EventTarget | null;
    readonly currentTarget: globalThis.EventTarget | null;
    readonly cancelable: boolean;
    readonly defaultPrevented: boolean;
    readonly timeStamp: number;
    preventDefault(): void;
    stopPropagation(): void;
    stopImmediatePropagation(): void;
  }

  type EventOptions = Partial<Record<"bubbles" | "cancelable" | "composed", boolean>>;
  type Listener =
    | { handleEvent(event: globalThis.Event): void }
    | { call(event: globalThis.Event): void }["call"];

  interface EventTarget {
    addEventListener(
      type: string,
      listener: Listener | null,
      options?: boolean | (Abortable & { once?: boolean; capture?: boolean }),
    ): void;
    removeEventListener(
      type: string,
      listener: Listener | null,
      options?: boolean | { capture?: boolean },
    ): void;
    dispatchEvent(event: globalThis.Event): boolean;
  }

  interface AbortSignal extends EventTarget {
    readonly aborted: boolean;
    readonly reason: Data;
    onabort: ((event: globalThis.Event) => unknown) | null;
    throwIfAborted(): void;
  }

  interface AbortController {
    readonly signal: globalThis.AbortSignal;
    abort(reason?: unknown): void;
  }

  interface Abortable {
    signal?: globalThis.AbortSignal | null;
  }

  interface FetchOptions extends Abortable {}

  class EventEmitter {
    static readonly EventEmitter: typeof EventEmitter;
    static defaultMaxListeners: number;
    static once(
      emitter: EventEmitter | EventTarget,
      name: string | symbol,
      options?: Abortable,
    ): Promise<Data[]>;
    static on(
      emitter: EventEmitter | EventTarget,
      name: string | symbol,
      options?: Abortable,
    ): AsyncIterableIterator<Data[]>;
    on(name: string | symbol, listener: Procedure): this;
    once(name: string | symbol, listener: Procedure): this;
    off(name: string | symbol, listener: Procedure): this;
    addListener(name: string | symbol, listener: Procedure): this;
    prependListener(name: string | symbol, listener: Procedure): this;
    prependOnceListener(name: string | symbol, listener: Procedure): this;
    removeListener(name: string | symbol, listener: Procedure): this;
    removeAllListeners(name?: string | symbol): this;
    emit(name: string | symbol, ...values: unknown[]): boolean;
    eventNames(): (string | symbol)[];
    listeners(name: string | symbol): Procedure[];
    listenerCount(name: string | symbol): number;
    setMaxListeners(count: number): this;
    getMaxListeners(): number;
  }
}

interface Event extends Goccia.UnlessHosted<Goccia.Event> {}
interface EventTarget extends Goccia.UnlessHosted<Goccia.EventTarget> {}
interface AbortSignal extends Goccia.UnlessHosted<Goccia.AbortSignal> {}
interface AbortController extends Goccia.UnlessHosted<Goccia.AbortController> {}
