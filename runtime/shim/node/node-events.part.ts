// https://nodejs.org/api/events.html, from the `events` package, with `on` and signals added.

import Port from "events/";
import { markAsHandle } from "../../realm/handles.js";
import { define } from "../support/properties.js";
import { Queue } from "../timers/queue.js";
import { abortError } from "./errors.js";
import { whenAborted } from "./signals.js";

type Emitter = NodeJS.EventEmitter;
type Listener = (...values: unknown[]) => void;

interface Options {
  readonly signal?: AbortSignal;
  /** Events that end the iteration. */
  readonly close?: readonly string[];
}

/** Gives the function that stops listening. */
const listen = (source: Emitter | EventTarget, name: string, listener: Listener): (() => void) => {
  if ("on" in source) {
    source.on(name, listener);
    return () => void source.removeListener(name, listener);
  }
  source.addEventListener(name, listener);
  return () => source.removeEventListener(name, listener);
};

/** It listens from now on, and not only once the iteration has begun. */
const on = (source: Emitter | EventTarget, name: string, { signal, close = [] }: Options = {}) => {
  if (signal?.aborted) throw abortError(signal.reason);
  const heard = new Queue<unknown[]>();
  let ending: { readonly error?: unknown } | null = null;
  let wake = (): void => {};
  const end = (how: NonNullable<typeof ending>): void => {
    ending ??= how;
    for (const stop of stops) stop();
    wake();
  };
  const stops = [
    listen(source, name, (...values) => {
      heard.add(values);
      wake();
    }),
    ...close.map((other) => listen(source, other, () => end({}))),
    whenAborted(signal, (error) => end({ error })),
  ];
  if (name !== "error" && "on" in source) {
    stops.push(listen(source, "error", (error) => end({ error })));
  }
  return (async function* (): AsyncGenerator<unknown[]> {
    try {
      for (;;) {
        if (heard.size > 0) yield heard.take();
        else if (ending === null) await new Promise<void>((resolve) => (wake = resolve));
        else if ("error" in ending) throw (ending as { error: unknown }).error;
        else return;
      }
    } finally {
      end({});
    }
  })();
};

const { once: onceOfPort } = Port;

const once = async (source: Emitter, name: string, { signal }: Options = {}) => {
  if (signal === undefined) return onceOfPort(source, name);
  for await (const values of on(source, name, { signal })) return values;
};

define(Port, "name", { value: "EventEmitter" });
markAsHandle(Port.prototype);

export const part = Object.assign(Port, { on, once });
