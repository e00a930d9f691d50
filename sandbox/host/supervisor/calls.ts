// The calls that one run has made of its host and that have no answer yet. They outlast the
// run's realm, which may be dropped and rebuilt while they are in flight.

import { setMaxListeners } from "node:events";
import type { PausedCall, RealmSettings, ServiceCall, ServiceTable } from "../../job.js";
import type { Answer, HostCall, Reply } from "../../protocol.js";
import type { Entry, Event } from "../journal/entries.js";
import { describeFailure } from "../services/failure.js";

/** What the calls need of their run. */
export interface CallOwner {
  /** In the journal's time. */
  now(): number;
  /** Calls back in the asynchronous context of whoever started the run. */
  inScope<Result>(action: () => Result): Result;
  record(event: Event): void;
  /** Null if the journal's listener has had every line. */
  flush(): Promise<void> | null;
  mayGoOn(): boolean;
  onReply(id: number, reply: Reply): void;
  onAnswer(id: number, answer: Answer): void;
  onPause(): void;
}

interface OpenCall extends HostCall {
  readonly since: number;
  /** Whether the program holds a promise of its answer, and has gone on. */
  isDeferred: boolean;
  /** What its `pause`s return, in turn. */
  readonly answers: string[];
  /** Set while it waits for one more. */
  pauseDetail: string | null;
  cancelling?: AbortController;
}

/** How a host function is left. It is an error only for the sake of whoever logs it. */
class PauseSignal extends Error {
  override readonly name = "PauseSignal";
}

/** In milliseconds. A timer that is due later does not hold up a pause: its time stands still. */
const timerGrace = 100;

/** The calls that act on the world, which the limits and the journal's listener are about. */
export const isCounted = ({ service }: HostCall): boolean =>
  service === "callFunction" || service === "fetch";

export class Calls {
  /** Of those that are counted, in the whole journal. */
  made = 0;
  readonly #settings: RealmSettings;
  readonly #services: Partial<ServiceTable>;
  readonly #owner: CallOwner;
  readonly #canPause: boolean;
  readonly #open = new Map<number, OpenCall>();
  /** Past `maxConcurrentCalls`. */
  readonly #inLine = new Set<OpenCall>();
  readonly #inFlight = new Set<OpenCall>();
  /** The host functions that have returned a promise. */
  readonly #promising = new Set<unknown>();
  #ending: AbortController | null = null;
  #isOver = false;
  #pausedSince: number | null = null;

  constructor(
    settings: RealmSettings,
    services: Partial<ServiceTable>,
    owner: CallOwner,
    canPause: boolean,
  ) {
    this.#settings = settings;
    this.#services = services;
    this.#owner = owner;
    this.#canPause = canPause;
  }

  /** Aborts when the run ends. */
  signal(): AbortSignal {
    if (this.#ending === null) {
      this.#ending = new AbortController();
      setMaxListeners(0, this.#ending.signal);
      if (this.#isOver) this.#ending.abort();
    }
    return this.#ending.signal;
  }

  get paused(): PausedCall[] {
    return [...this.#open.values()].flatMap(({ id, parameters, pauseDetail: detail }) =>
      detail === null ? [] : [{ id, parameters, detail }],
    );
  }

  /** Whether some call is paused, and no other is worth waiting for. */
  get areAllPaused(): boolean {
    if (this.#pausedSince === null) return false;
    const horizon = this.#pausedSince + timerGrace;
    return [...this.#open.values()].every(
      ({ service, parameters, since, pauseDetail }) =>
        pauseDetail !== null || (service === "sleep" && since + Number(parameters[0]) > horizon),
    );
  }

  /** The one to name if the run is out of time: a call to the world before a timer. */
  get awaited(): HostCall | undefined {
    const open = [...this.#open.values()].filter(({ pauseDetail }) => pauseDetail === null);
    return open.find(({ isDeferred }) => !isDeferred) ?? open.find(isCounted) ?? open.at(0);
  }

  isPaused(id: number): boolean {
    return typeof this.#open.get(id)?.pauseDetail === "string";
  }

  start(call: HostCall): void {
    const { id, service, parameters, blocks, site } = call;
    this.#owner.record({ kind: "call", id, service, parameters, blocks, site });
    this.#launch(this.#add(call, this.#owner.now()));
  }

  cancel(id: number): void {
    const call = this.#open.get(id);
    if (call === undefined) return;
    this.#owner.record({ kind: "cancel", id });
    this.#close(call);
    this.#owner.inScope(() => call.cancelling?.abort());
  }

  /** Learns which calls a stored journal left open. None is made again before `relaunch`. */
  restore(entries: readonly Entry[]): void {
    for (const entry of entries) {
      if (entry.kind === "call") this.#add(entry, entry.at);
      else if (entry.kind === "resume") this.#acceptAnswers(entry.answers);
      else if ("id" in entry && this.#open.has(entry.id)) {
        const call = this.#open.get(entry.id)!;
        if (entry.kind === "pause") call.pauseDetail = entry.detail;
        else if (entry.kind === "reply" && "isDeferred" in entry.reply) call.isDeferred = true;
        else this.#open.delete(entry.id);
      }
    }
    if (this.paused.length > 0) this.#pausedSince = -Infinity;
  }

  /** `stoppedAt` is when the journal ends: a timer keeps the time that it had left then. */
  relaunch(answers: Readonly<Record<number, string>>, stoppedAt: number): void {
    const wanted = Object.entries(answers).filter(([id]) => this.isPaused(Number(id)));
    if (wanted.length > 0)
      this.#owner.record({ kind: "resume", answers: Object.fromEntries(wanted) });
    this.#acceptAnswers(Object.fromEntries(wanted));
    const now = this.#owner.now();
    this.#pausedSince = this.paused.length > 0 ? now : null;
    for (const call of Array.from(this.#open.values())) {
      if (call.service === "sleep") {
        const left = Math.max(call.since + Number(call.parameters[0]) - stoppedAt, 0);
        this.#open.set(call.id, { ...call, since: now, parameters: [left] });
      }
      if (call.pauseDetail === null) this.#launch(this.#open.get(call.id)!);
    }
  }

  end(): void {
    this.#isOver = true;
    this.#owner.inScope(() => {
      for (const { cancelling } of this.#open.values()) cancelling?.abort();
      this.#ending?.abort();
    });
  }

  #add(call: HostCall, since: number): OpenCall {
    const { id, service, parameters, blocks, site } = call;
    // prettier-ignore
    const open = { id, service, parameters, blocks, site, since, isDeferred: !blocks, answers: [], pauseDetail: null };
    this.#open.set(call.id, open);
    if (isCounted(call)) this.made++;
    return open;
  }

  #acceptAnswers(answers: Readonly<Record<number, string>>): void {
    for (const [id, answer] of Object.entries(answers)) {
      const call = this.#open.get(Number(id));
      call?.answers.push(answer);
      if (call !== undefined) call.pauseDetail = null;
    }
  }

  /**
   * Only calling a function shows whether it gives a promise. So one that has to wait first
   * keeps the program standing, unless it is known to.
   */
  #launch(call: OpenCall): void {
    if (!isCounted(call)) return this.#perform(call);
    const [callee] = call.parameters;
    const { maxConcurrentCalls = 0 } = this.#settings.limits;
    if (maxConcurrentCalls > 0 && this.#inFlight.size >= maxConcurrentCalls) {
      this.#inLine.add(call);
      if (this.#promising.has(callee) || this.#isAsync(call)) this.#defer(call);
      return;
    }
    this.#inFlight.add(call);
    this.#performOnceRecorded(call);
  }

  #performOnceRecorded(call: OpenCall): void {
    const flushed = this.#owner.flush();
    if (flushed === null) return this.#perform(call);
    if (this.#isAsync(call)) this.#defer(call);
    // The run hears of a listener's failure by itself.
    flushed.then(
      () => this.#perform(call),
      () => {},
    );
  }

  #isAsync({ service, parameters: [callee] }: OpenCall): boolean {
    return (
      service === "callFunction" && this.#settings.isAsyncFunction?.(callee as string) === true
    );
  }

  #perform(call: OpenCall): void {
    if (!this.#open.has(call.id) || !this.#owner.mayGoOn()) return;
    const fail = (thrown: unknown): void =>
      this.#settle(call, { failure: describeFailure(thrown) });
    let result: unknown;
    try {
      const service = Object.hasOwn(this.#services, call.service)
        ? this.#services[call.service]
        : undefined;
      if (service === undefined) throw new TypeError(`The host offers no '${call.service}'`);
      const context = this.#contextOf(call);
      result = this.#owner.inScope(() =>
        Reflect.apply(service, undefined, [context, ...call.parameters]),
      );
    } catch (thrown) {
      return fail(thrown);
    }
    if (result instanceof Promise) result.then((value) => this.#settle(call, { value }), fail);
    else this.#settle(call, { value: result });
  }

  #contextOf(call: OpenCall): ServiceCall {
    let pauses = 0;
    return {
      id: call.id,
      signal: () =>
        call.blocks ? this.signal() : (call.cancelling ??= new AbortController()).signal,
      defer: () => {
        this.#promising.add(call.parameters[0]);
        this.#defer(call);
      },
      pause: (detail) => {
        if (!this.#canPause) throw new TypeError("A session's run cannot pause: it has no journal");
        if (!this.#inFlight.has(call)) throw new TypeError("This call is over, and cannot pause");
        if (pauses < call.answers.length) return call.answers[pauses++];
        this.#pause(call, detail);
        throw new PauseSignal("The call is paused, and will be made again when its run resumes");
      },
    };
  }

  /** Whatever the function goes on to do, it has no answer now. */
  #pause(call: OpenCall, detail: string): void {
    call.pauseDetail = detail;
    this.#inFlight.delete(call);
    this.#admitNext();
    this.#pausedSince ??= this.#owner.now();
    if (this.#isAsync(call)) this.#defer(call);
    this.#owner.record({ kind: "pause", id: call.id, detail });
    // A function that is still on the stack may yet turn out to give a promise.
    queueMicrotask(() => this.#owner.onPause());
  }

  #defer(call: OpenCall): void {
    if (call.isDeferred || !this.#owner.mayGoOn()) return;
    call.isDeferred = true;
    this.#reply(call.id, { isDeferred: true });
  }

  #reply(id: number, reply: Reply): void {
    this.#owner.record({ kind: "reply", id, reply });
    this.#owner.onReply(id, reply);
  }

  #settle(call: OpenCall, answer: Answer): void {
    const { id } = call;
    if (!this.#open.has(id) || call.pauseDetail !== null || !this.#owner.mayGoOn()) return;
    if (call.isDeferred) this.#owner.record({ kind: "answer", id, answer });
    else this.#reply(id, answer);
    this.#close(call);
    if (call.isDeferred) this.#owner.onAnswer(id, answer);
  }

  #close(call: OpenCall): void {
    this.#open.delete(call.id);
    this.#inLine.delete(call);
    if (this.#inFlight.delete(call)) this.#admitNext();
  }

  #admitNext(): void {
    if (this.#inLine.size === 0) return;
    const [next] = this.#inLine;
    this.#inLine.delete(next);
    this.#inFlight.add(next);
    // A line of synchronous calls would otherwise be one deep recursion.
    queueMicrotask(() => this.#performOnceRecorded(next));
  }
}
