// What a journal says about when things happened, as data to draw.

import { inspect } from "node:util";
import { decode } from "../../runtime/shim/wire/index.js";
import type { Entry } from "../../sandbox/host/journal/entries.js";
import { nameOfFunction } from "../../sandbox/host/services/function-ids.js";
import type { ConsoleEntry } from "../../sandbox/job.js";
import type { Answer, HostCall } from "../../sandbox/protocol.js";

/** Times are in milliseconds since the run began. A moment ends where it starts. */
export interface Span {
  readonly kind: "call" | "failed" | "open" | "timer" | "output" | "pause";
  readonly label: string;
  readonly start: number;
  readonly end: number;
  /** Where the program made the call. */
  readonly line?: number;
  readonly details: readonly (readonly [name: string, text: string])[];
}

export interface Timeline {
  readonly duration: number;
  readonly spans: readonly Span[];
  /** The stretches that an answer ended, and in which nothing else is known to have happened. */
  readonly waits: readonly { readonly start: number; readonly end: number }[];
}

const show = (value: unknown): string =>
  inspect(value, { depth: 4, maxArrayLength: 50, maxStringLength: 2000, breakLength: 100 });

/** A value that this Node cannot make is shown as it is stored. */
const showEncoded = (text: unknown): string => {
  try {
    return show(decode(String(text), { toFunction: () => () => {} }));
  } catch {
    return show(text);
  }
};

const labelOf = ({ service, parameters: [first] }: HostCall): string => {
  if (service === "callFunction") return nameOfFunction(String(first));
  if (service === "sleep") return `timer of ${Math.round(Number(first))} ms`;
  const target: unknown = typeof first === "string" ? first : Object(first).url;
  return typeof target === "string" ? `${service} ${target}` : service;
};

const opened = (call: HostCall, start: number, end: number): Span => {
  const { service, parameters, site } = call;
  const given = service === "callFunction" ? showEncoded(parameters[1]) : show(parameters);
  const kind = service === "sleep" ? "timer" : "open";
  return {
    kind,
    label: labelOf(call),
    start,
    end,
    line: site?.line,
    details: [["arguments", given]],
  };
};

const answered = (span: Span, { service }: HostCall, answer: Answer, end: number): Span => {
  if (span.kind === "timer") return { ...span, end };
  if ("failure" in answer) {
    const { name, message } = answer.failure;
    return {
      ...span,
      kind: "failed",
      end,
      details: [...span.details, ["error", `${name}: ${message}`]],
    };
  }
  const result = service === "callFunction" ? showEncoded(answer.value) : show(answer.value);
  return { ...span, kind: "call", end, details: [...span.details, ["result", result]] };
};

/** A journal only counts what was printed, so `printed` comes from a replay. */
export const timelineOf = (
  entries: readonly Entry[],
  printed: readonly ConsoleEntry[],
): Timeline => {
  const duration = entries.at(-1)?.at ?? 0;
  const spans: Span[] = [];
  const waits: { start: number; end: number }[] = [];
  const calls = new Map<number, { readonly call: HostCall; readonly index: number }>();
  let [printedSoFar, lastTime] = [0, 0];

  const addMoment = (kind: Span["kind"], label: string, at: number, text: string): void =>
    void spans.push({ kind, label, start: at, end: at, details: [[kind, text]] });

  const close = (id: number, answer: Answer | null, at: number): void => {
    if (!calls.has(id)) return;
    const { call, index } = calls.get(id)!;
    spans[index] = answer ? answered(spans[index], call, answer, at) : { ...spans[index], end: at };
    if (answer !== null && at > lastTime) waits.push({ start: lastTime, end: at });
  };

  for (const entry of entries) {
    const { at } = entry;
    if (entry.kind === "call") {
      calls.set(entry.id, { call: entry, index: spans.push(opened(entry, at, duration)) - 1 });
    } else if (entry.kind === "answer") close(entry.id, entry.answer, at);
    else if (entry.kind === "reply" && !("isDeferred" in entry.reply))
      close(entry.id, entry.reply, at);
    else if (entry.kind === "cancel") close(entry.id, null, at);
    else if (entry.kind === "pause") addMoment("pause", "paused", at, showEncoded(entry.detail));
    else if (entry.kind === "resume") {
      addMoment("pause", "resumed", at, Object.values(entry.answers).map(showEncoded).join("\n"));
    } else if (entry.kind === "printed") {
      const text = printed
        .slice(printedSoFar, entry.count)
        .map((line) => line.text)
        .join("\n");
      addMoment("output", text.split("\n", 1)[0], at, text);
      printedSoFar = entry.count;
    } else if (
      entry.kind === "stop" &&
      at > lastTime &&
      spans.some(({ kind }) => kind === "open")
    ) {
      waits.push({ start: lastTime, end: at });
    }
    lastTime = at;
  }
  return { duration, spans, waits };
};
