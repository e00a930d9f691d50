// Node's event loop: timers, then input and output, then immediates, with ticks and promise jobs
// after each callback. https://nodejs.org/en/learn/asynchronous-work/event-loop-timers-and-nexttick
// The host knows of one `sleep` at most, whatever is scheduled.

import type { OpenRequest } from "../../engine/contract.js";
import { floor, max } from "../../engine/primordials.js";
import { awaitable } from "../../engine/promises.js";
import type { Task } from "../../realm/lifecycle.js";
import { environment } from "../environment.js";
import { TimerHeap, type Scheduled } from "./heap.js";
import { Queue } from "./queue.js";

export interface Timer extends Scheduled {
  readonly task: Task;
  /**
   * Timers of one task count their delays from one moment, so that their order does not depend
   * on how fast the machine is. This counts from the timer's own start: none fires early.
   */
  earliest: number;
  holdsRun: boolean;
}

const host = environment.host!;
const lifecycle = environment.lifecycle!;
const isVirtual = environment.settings.deterministic === true;

const timers = new TimerHeap<Timer>();
const ticks = new Queue<Task>();
const completions = new Queue<Task>();
const immediates = new Queue<Task>();

let sequence = 0;
let holdingTimers = 0;
/** The first reading of the clock in this task. */
let taskTime: number | null = null;
/** Timers up to this time are due. It can be ahead of the clock. */
let reached = 0;
let phase: "start" | "timers" | "poll" | "check" = "start";
/** How many of the phase's queue are left. What is added meanwhile waits for the next round. */
let remaining = 0;
/** The host has had a chance to answer since the last round. */
let hasPolled = false;
let sleep: { readonly request: OpenRequest<void>; readonly until: number | null } | null = null;

const stopSleeping = (): void => {
  sleep?.request.cancel();
  sleep = null;
};

/** With null, it only lets the host's other answers in. */
const sleepUntil = async (until: number | null, now: number): Promise<void> => {
  if (sleep !== null && sleep.until === until) return;
  stopSleeping();
  const request = host.request("sleep", until === null ? 0 : max(-floor(now - until), 0));
  sleep = { request, until };
  await awaitable(request.answer);
  sleep = null;
  // The host's timer can be a little ahead of this clock.
  if (until !== null) reached = max(reached, until);
  else hasPolled = true;
};

const cancel = (timer: Timer): void => {
  if (timer.position < 0) return;
  timers.remove(timer);
  if (timer.holdsRun) holdingTimers--;
};

const readClock = (): number => {
  const now = lifecycle.now();
  reached = max(reached, now);
  return now;
};

/** Gives a task that waits, or nothing if the loop can go round at once, or null if it is idle. */
const wait = (): Task | null | undefined => {
  const isAnswerAwaited = lifecycle.openRequests() > (sleep === null ? 0 : 1);
  if (completions.size + immediates.size > 0) {
    if (!isAnswerAwaited || hasPolled) return undefined;
    return sleep?.until === null ? null : () => void sleepUntil(null, 0);
  }
  const { first } = timers;
  const isHeld = holdingTimers > 0 || isAnswerAwaited || lifecycle.entry.progress === "pending";
  // A host call takes no virtual time, or a race with a timeout would always be lost.
  if (first === undefined || !isHeld || (isVirtual && isAnswerAwaited)) {
    return sleep === null ? null : stopSleeping;
  }
  if (isVirtual) {
    lifecycle.virtualTime = max(lifecycle.virtualTime, first.earliest);
    return undefined;
  }
  if (first.earliest <= reached) return undefined;
  if (sleep?.until === first.earliest) return null;
  const now = readClock();
  return first.earliest <= now ? undefined : () => void sleepUntil(first.earliest, now);
};

const runTicks = (): void => {
  while (ticks.size > 0) ticks.take()();
};

const withTicks =
  (task: Task): Task =>
  () => {
    task();
    runTicks();
  };

const enter = (next: "poll" | "check"): void => {
  phase = next;
  remaining = (next === "poll" ? completions : immediates).size;
};

/** Node's own start takes longer than a millisecond, so there a first timeout of 0 is due. */
const start = (): void => {
  phase = "timers";
  const { first } = timers;
  if (first === undefined || immediates.size + completions.size === 0) return;
  if (!isVirtual) reached = lifecycle.now() + 1;
  else if (first.due <= lifecycle.virtualTime + 1) reached = lifecycle.virtualTime = first.due;
};

const nextTask = (): Task | undefined => {
  taskTime = null;
  if (ticks.size > 0) return runTicks;
  if (phase === "start") start();
  for (;;) {
    if (phase === "timers") {
      const { first } = timers;
      if (first !== undefined && first.earliest <= reached) {
        cancel(first);
        return withTicks(first.task);
      }
      enter("poll");
    }
    if (remaining > 0) {
      remaining--;
      return withTicks((phase === "poll" ? completions : immediates).take());
    }
    if (phase === "poll") {
      enter("check");
      continue;
    }
    const waiting = wait();
    if (waiting !== undefined) {
      // Whatever wakes the loop is input, after which immediates come before timers.
      if (immediates.size + completions.size === 0) enter("poll");
      return waiting ?? undefined;
    }
    hasPolled = false;
    phase = "timers";
    if (timers.first !== undefined) readClock();
  }
};

lifecycle.loop = {
  nextTask,
  clear() {
    while (timers.first !== undefined) cancel(timers.first);
    ticks.clear();
    completions.clear();
    immediates.clear();
    phase = "start";
    remaining = 0;
    sleep = taskTime = null;
  },
};

export const part = {
  createTimer: (task: Task, holdsRun: boolean): Timer => ({
    task,
    holdsRun,
    due: 0,
    earliest: 0,
    sequence: 0,
    position: -1,
  }),
  schedule(timer: Timer, delay: number): void {
    cancel(timer);
    const now = max(lifecycle.now(), reached);
    timer.due = (taskTime ??= now) + delay;
    timer.earliest = now + delay;
    timer.sequence = sequence++;
    timers.add(timer);
    if (timer.holdsRun) holdingTimers++;
  },
  cancel,
  setHold(timer: Timer, holdsRun: boolean): void {
    if (timer.position >= 0 && timer.holdsRun !== holdsRun) holdingTimers += holdsRun ? 1 : -1;
    timer.holdsRun = holdsRun;
  },
  addTick: (task: Task): void => ticks.add(task),
  /** For the callback of a file operation. */
  addCompletion: (task: Task): void => completions.add(task),
  addImmediate: (task: Task): void => immediates.add(task),
};
