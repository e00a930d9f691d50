// One run, from its first turn to its outcome, through as many realms as that takes.

import type { AsyncResource } from "node:async_hooks";
import type {
  ConsoleEntry,
  Job,
  Outcome,
  ProgramError,
  RealmSettings,
  ServiceTable,
} from "../../job.js";
import {
  aborted,
  failedOutcome,
  journalTooLarge,
  noTime,
  sandboxFailure,
  timedOut,
} from "../../limits.js";
import {
  isForSession,
  type Answer,
  type ChildMessage,
  type HostCall,
  type ImportCall,
  type Reply,
  type Task,
} from "../../protocol.js";
import type { Event } from "../journal/entries.js";
import type { SettledCall } from "../journal/replay.js";
import { describeFailure } from "../services/failure.js";
import { createServices } from "../services/services.js";
import { Calls, isCounted, type CallOwner } from "./calls.js";
import type { Child, Death } from "./child.js";
import { Countdown } from "./countdown.js";
import { History } from "./history.js";
import { Output } from "./output.js";
import type { Pool, Tenant } from "./pool.js";
import type { Profile } from "./profile.js";
import { TurnGuard } from "./turn-guard.js";
import {
  diedOf,
  diverged,
  outOfCalls,
  pausedError,
  timedOutWaiting,
  wasOutOfMemory,
} from "./verdicts.js";
import type { Worker } from "./worker.js";

/** A child may have died unnoticed, so a run that got no further in it tries another. */
const mostRetries = 2;

/** In milliseconds: how long the listeners have to finish, if the run has used up its time. */
const leastLastWait = 1000;

export interface Assignment extends Pick<Job, "signal" | "journal" | "resumption"> {
  readonly task: Task;
  readonly profile: Profile;
  /** The asynchronous context of whoever started the run. */
  readonly scope: AsyncResource;
}

export class Supervision implements Tenant, CallOwner {
  readonly outcome: Promise<Outcome>;
  readonly profile: Profile;
  /** The one that it last had a turn in. */
  child: Child | null = null;
  replayCost = 0;
  readonly #pool: Pool;
  readonly #settings: RealmSettings;
  readonly #assignment: Assignment;
  readonly #services: Partial<ServiceTable>;
  readonly #history: History;
  readonly #calls: Calls;
  readonly #output: Output;
  /** It stands still while the run waits for a child, or is being rebuilt. */
  readonly #deadline: Countdown;
  #replayDeadline: Countdown | null = null;
  readonly #abort = (): void => this.stop(aborted());
  #resolve!: (outcome: Outcome | Promise<Outcome>) => void;
  #turn: TurnGuard | null = null;
  #turnSince = 0;
  #hasRealm = false;
  /** Whether its realm, as it last was, could do nothing but wait. */
  #isWaiting = false;
  /** The answers that the realm has not had yet, and the id of its last call. */
  #inbox: SettledCall[] = [];
  #lastCall = 0;
  #blockedOn: number | "import" | null = null;
  #madeProgress = false;
  #retries = 0;
  /** In milliseconds: as the child last said, and since when it has been running again. */
  #ran = 0;
  #runningSince: number | null = null;
  #timing = noTime;
  #executingSince: number | null = null;
  /** What the job's module host threw: a fault of the caller's, not of the program's. */
  #fault: { readonly thrown: unknown } | null = null;
  #verdict: ProgramError | null = null;
  #listenerFailure: ProgramError | null = null;
  #isOver = false;

  constructor(pool: Pool, settings: RealmSettings, assignment: Assignment) {
    const { journal, resumption, signal } = assignment;
    this.#pool = pool;
    this.#settings = settings;
    this.#assignment = assignment;
    this.profile = assignment.profile;
    this.#services = createServices(settings);
    this.#history = new History(journal, resumption);
    this.#calls = new Calls(settings, this.#services, this, journal !== undefined);
    if (resumption !== undefined) this.#calls.restore(journal!.entries);
    this.#output = new Output(settings, (thrown) => this.#listenerFailed("console", thrown));
    this.#deadline = new Countdown(settings.limits.timeout, () => this.#timeOut());
    this.outcome = new Promise((resolve) => (this.#resolve = resolve));
    signal?.addEventListener("abort", this.#abort, { once: true });
    pool.schedule(this);
  }

  get needsOwnChild(): boolean {
    return this.profile.ffi || !this.#history.isKept;
  }

  /** Ends the run in `error`. */
  stop(error: ProgramError): void {
    if (this.#verdict !== null || this.#isOver) return;
    this.#verdict = error;
    if (this.#turn === null) return this.#fail(error);
    const isBlocked = this.#blockedOn !== null;
    this.#turn.interrupt(
      isForSession(this.#assignment.task) ? "session" : isBlocked ? "blocked" : "busy",
    );
  }

  takeTurn(worker: Worker): void {
    const { task } = this.#assignment;
    const isNew = !this.#hasRealm;
    this.child = worker.child;
    this.#turn = new TurnGuard(worker, this.#settings.limits, (error) => this.stop(error));
    this.#turnSince = performance.now();
    this.#isWaiting = this.#madeProgress = false;
    if (isNew) this.#rewind();
    this.#history.discardIfOverflown();
    this.#clock.run();
    this.#goOn();
    const timeLeft = this.#clock.left === Infinity ? undefined : this.#clock.left;
    const turn = isNew
      ? { origin: this.#history.origin(), ...task }
      : { type: "continue" as const, answers: this.#inbox.splice(0, this.#deliverable()) };
    worker.sendTurn({ timeLeft, ...turn }, isForSession(task));
    if (isNew) queueMicrotask(() => this.#noticeCatchingUp());
  }

  onMessage(message: ChildMessage): void {
    if ("ran" in message) this.#ran = message.ran;
    switch (message.type) {
      case "executing":
        this.#timing = message.timing;
        this.#madeProgress ||= this.#executingSince === null;
        this.#executingSince ??= performance.now();
        return this.#history.markStart();
      case "console":
        return this.#print(message.entry);
      case "clock":
        return this.record({ kind: "clock", ...message.readings });
      case "import":
        return void this.#import(message.call);
      case "call":
        return this.#call(message.call);
      case "cancel":
        return this.#calls.cancel(message.id);
      case "waiting":
        return this.#wait();
      case "done":
        return this.#conclude(message.outcome, message.isHalted === true);
    }
  }

  onDeath(death: Death): void {
    this.#endTurn();
    const canStartOver = this.#history.canReplay || this.#executingSince === null;
    const isBlameless = this.#verdict === null && !this.#madeProgress && !wasOutOfMemory(death);
    if (
      !isBlameless ||
      !canStartOver ||
      isForSession(this.#assignment.task) ||
      ++this.#retries > mostRetries
    ) {
      return this.#fail(this.#verdict ?? diedOf(death, this.#settings.limits.maxMemory));
    }
    this.#hasRealm = false;
    this.#pool.remove(this);
    this.#becomeReady();
  }

  onEviction(death?: Death): void {
    this.#hasRealm = false;
    if (this.#history.canReplay) return;
    const { maxMemory } = this.#settings.limits;
    this.stop(death ? diedOf(death, maxMemory) : sandboxFailure("The sandbox process was ended"));
  }

  onFailedStart(death: Death): void {
    this.stop(diedOf(death, this.#settings.limits.maxMemory));
  }

  now(): number {
    return this.#history.now();
  }

  inScope<Result>(action: () => Result): Result {
    return this.#assignment.scope.runInAsyncScope(action);
  }

  record(event: Event): void {
    if (!this.#history.record(event)) return;
    void this.flush();
    if (this.#turn === null || this.#history.isKept) return;
    this.#turn.worker.reserve();
    this.#history.discardIfOverflown();
  }

  flush(): Promise<void> | null {
    return this.#history.flush(this, (thrown) => this.#listenerFailed("journal", thrown));
  }

  /** No timer fires while a synchronous host function runs, so the clock is read as well. */
  mayGoOn(): boolean {
    if (!this.#isOver && this.#clock.left < 0) this.#timeOut();
    return this.#verdict === null && !this.#isOver;
  }

  onReply(id: number, reply: Reply): void {
    if (this.#blockedOn === id) this.#sendReply(reply);
    else this.#history.replay?.addReply(id, reply);
  }

  onAnswer(id: number, answer: Answer): void {
    this.#inbox.push({ id, answer });
    if (this.#isWaiting) this.#becomeReady();
    else this.onPause();
  }

  onPause(): void {
    const blockedOn = this.#blockedOn;
    const isStill =
      typeof blockedOn === "number" ? this.#calls.isPaused(blockedOn) : this.#isWaiting;
    if (!isStill || this.#replayDeadline !== null || !this.#calls.areAllPaused) return;
    this.stop(this.#history.isKept ? pausedError() : journalTooLarge());
  }

  get #clock(): Countdown {
    return this.#replayDeadline ?? this.#deadline;
  }

  /** Before a new realm's first turn. */
  #rewind(): void {
    const replay = this.#history.rewind();
    const { timeout } = this.#settings.limits;
    this.#hasRealm = true;
    this.#inbox = replay?.answers ?? [];
    this.#lastCall = this.#ran = this.replayCost = 0;
    this.#output.rewind(this.#assignment.resumption === "replay" ? 0 : (replay?.printed ?? 0));
    this.#replayDeadline?.cancel();
    this.#replayDeadline =
      replay && new Countdown(timeout && timeout + this.now(), () => this.#timeOut());
  }

  /** Only a replay that has made every call of its journal may reach the host. */
  #noticeCatchingUp(): void {
    if (
      this.#isOver ||
      this.#replayDeadline === null ||
      this.#history.replay?.expected !== undefined
    )
      return;
    this.#replayDeadline.cancel();
    this.#replayDeadline = null;
    this.#deadline.run();
    const resumption = this.#history.takeResumption();
    if (resumption !== null) this.#calls.relaunch(resumption.answers, resumption.stoppedAt);
  }

  /** How many answers are to calls that this realm has made. */
  #deliverable(): number {
    const index = this.#inbox.findIndex(({ id }) => id > this.#lastCall);
    return index === -1 ? this.#inbox.length : index;
  }

  #becomeReady(): void {
    this.#isWaiting = false;
    this.#clock.hold();
    this.#pool.schedule(this);
  }

  #goOn(): void {
    this.#blockedOn = null;
    this.#runningSince = performance.now();
    this.#turn!.run(this.#ran);
  }

  #block(on: number | "import"): void {
    this.#blockedOn = on;
    this.#runningSince = null;
    this.#turn!.hold();
  }

  #sendReply(reply: Reply): void {
    this.#turn!.worker.sendReply(reply, this.#blockedOn === "import");
    this.#goOn();
  }

  #endTurn(): void {
    if (this.#runningSince !== null) this.#ran += performance.now() - this.#runningSince;
    this.replayCost += performance.now() - this.#turnSince;
    this.#turn?.release();
    this.#turn = this.#blockedOn = this.#runningSince = null;
  }

  #print(entry: ConsoleEntry): void {
    if (!this.inScope(() => this.#output.print(entry))) return;
    this.#madeProgress = true;
    this.record({ kind: "printed", count: this.#output.count });
    const caughtUp = this.#settings.capturesOutput ? null : this.#output.latest;
    if (caughtUp !== null) this.child!.pauseUntil(caughtUp);
  }

  async #import(call: ImportCall): Promise<void> {
    const turn = this.#turn;
    this.#block("import");
    if (!this.mayGoOn()) return;
    const known = this.#history.replay?.takeImport(call);
    if (known !== undefined) return this.#sendReply(known);
    if (this.#history.isClosed) return this.stop(this.#history.ending());
    try {
      const service = this.#services[call.service]!;
      const answer: unknown = this.inScope(() =>
        Reflect.apply(service, undefined, [this.#calls, ...call.parameters]),
      );
      const reply = { value: answer instanceof Promise ? await answer : answer };
      if (!this.mayGoOn() || this.#turn !== turn) return;
      this.record({ kind: "import", ...call, reply });
      this.#sendReply(reply);
    } catch (thrown) {
      this.#fault = { thrown };
      this.stop(aborted());
    }
  }

  #call(call: HostCall): void {
    const { replay } = this.#history;
    const expected = replay?.expected;
    const { maxCalls = 0 } = this.#settings.limits;
    this.#lastCall = call.id;
    if (call.blocks) this.#block(call.id);
    else this.#runningSince = performance.now();
    if (!this.mayGoOn()) return;
    if (expected === undefined) {
      this.#madeProgress = true;
      if (this.#history.isClosed) return this.stop(this.#history.ending());
      const isOneTooMany = maxCalls > 0 && isCounted(call) && this.#calls.made >= maxCalls;
      return isOneTooMany ? this.stop(outOfCalls(maxCalls, call)) : this.#calls.start(call);
    }
    if (!replay!.advance(call)) return this.stop(diverged(expected, call));
    const reply = replay!.takeReply(call.id);
    if (reply !== undefined) this.#sendReply(reply);
    this.#noticeCatchingUp();
    if (this.#blockedOn !== null) this.#awaitHost();
  }

  #wait(): void {
    this.#runningSince = null;
    this.#endTurn();
    if (this.#verdict !== null) return this.#fail(this.#verdict);
    if (this.#deliverable() > 0) return this.#becomeReady();
    const expected = this.#history.replay?.expected;
    if (expected !== undefined) return this.stop(diverged(expected, "waited"));
    this.#isWaiting = true;
    this.#awaitHost();
  }

  #awaitHost(): void {
    this.onPause();
    if (this.#history.isClosed) this.stop(this.#history.ending());
  }

  #timeOut(): void {
    const { timeout } = this.#settings.limits;
    const isStill = this.#isWaiting || typeof this.#blockedOn === "number";
    const awaited = isStill ? this.#calls.awaited : undefined;
    this.stop(awaited === undefined ? timedOut(timeout) : timedOutWaiting(timeout, awaited));
  }

  #listenerFailed(listener: string, thrown: unknown): void {
    const { message } = describeFailure(thrown);
    this.#listenerFailure ??= sandboxFailure(`The host's ${listener} listener failed: ${message}`);
    this.stop(this.#listenerFailure);
  }

  #conclude(outcome: Outcome, isHalted: boolean): void {
    this.#runningSince = null;
    if (isHalted) {
      this.#verdict ??= outcome.error;
      return void this.#turn!.worker.kill();
    }
    this.#endTurn();
    if (this.#verdict !== null) return this.#fail(this.#verdict);
    if (outcome.wasStopped) return this.#fail(outcome.error!);
    const expected = this.#history.replay?.expected;
    if (expected !== undefined) return this.#fail(diverged(expected, "ended"));
    this.record({ kind: "end" });
    this.#finish({ staticImports: outcome.compiled && this.#history.staticImports, ...outcome });
  }

  #fail(error: ProgramError): void {
    const since = this.#executingSince;
    const execute = since === null ? 0 : Math.round((performance.now() - since) * 1e6);
    const outcome = failedOutcome(error, { ...this.#timing, execute });
    this.#verdict = error;
    if (error.type === "PausedError")
      return this.#finish({ ...outcome, paused: this.#calls.paused });
    if (error.type !== "ReplayError")
      this.record({ kind: "stop", type: error.type, message: error.message });
    this.#finish(outcome);
  }

  #finish(ending: Outcome): void {
    const [ran, calls] = [this.#ran, this.#calls.made];
    const usage = { calls, runningTime: ran, waitingTime: Math.max(this.now() - ran, 0) };
    const timeLeft = this.#deadline.left;
    this.#isOver = true;
    this.#deadline.cancel();
    this.#replayDeadline?.cancel();
    this.#assignment.signal?.removeEventListener("abort", this.#abort);
    this.#pool.remove(this);
    this.#calls.end();

    const resolve = (): void => {
      lastWait.cancel();
      const failure = ending.error === null || ending.paused ? this.#listenerFailure : null;
      const outcome = { usage, ...(failure ? failedOutcome(failure, ending.timing) : ending) };
      this.#resolve(this.#fault === null ? outcome : Promise.reject(this.#fault.thrown));
    };
    // A listener may still fail the run, but cannot keep it from ending.
    const lastWait = new Countdown(Math.max(timeLeft, leastLastWait), resolve);
    const listeners = [this.#output.settled, this.flush()].filter((promise) => promise !== null);
    if (listeners.length === 0) return resolve();
    lastWait.run();
    void Promise.allSettled(listeners).then(resolve);
  }
}
