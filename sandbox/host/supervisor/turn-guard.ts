import type { Limits, ProgramError } from "../../job.js";
import { outOfMemory, outOfRunningTime } from "../../limits.js";
import { Countdown } from "./countdown.js";
import { residentCeiling } from "./profile.js";
import { watchResidentSize } from "./resident-size.js";
import type { Worker } from "./worker.js";

/** In milliseconds: when a session's child is signalled, and when a child that does not obey is killed. */
const signalsAfter = [20, 60, 120];
const killSessionAfter = 200;
const killSharedAfter = 50;

/** V8 keeps more of the system's memory than its heap holds. */
const residentPerHeapByte = 2;

/** The backstops for one turn: what ends a program that its own engine does not. */
export class TurnGuard {
  readonly worker: Worker;
  readonly #running: Countdown;
  readonly #cpuTimeout: number;
  readonly #cleanUps: (() => void)[] = [];

  constructor(worker: Worker, limits: Limits, stop: (error: ProgramError) => void) {
    const { cpuTimeout = 0, maxMemory } = limits;
    this.worker = worker;
    this.#cpuTimeout = cpuTimeout;
    this.#running = new Countdown(cpuTimeout, () => stop(outOfRunningTime(cpuTimeout)));
    if (maxMemory === 0) return;
    const ceiling = residentCeiling(limits) + worker.peakHeap * residentPerHeapByte;
    const onExcess = (): void => {
      stop(outOfMemory(maxMemory));
      void worker.kill();
    };
    this.#cleanUps.push(watchResidentSize(worker.child.processId!, ceiling, onExcess));
  }

  /** The program goes on, having run for `ran` milliseconds so far. */
  run(ran: number): void {
    if (this.#cpuTimeout > 0) this.#running.run(this.#cpuTimeout - ran);
  }

  /** The program stands still for the host. */
  hold(): void {
    this.#running.hold();
  }

  /**
   * Ends the turn. A child that is worth keeping is first asked: a session's, one with other
   * runs in it, or one that only waits for a reply. The turn is over when the child says so, or
   * when its death is heard of, after all that it printed.
   */
  interrupt(kind: "session" | "blocked" | "busy"): void {
    const { worker } = this;
    if (kind === "busy" && worker.tenants.size === 1) return void worker.kill();
    worker.child.send({ type: "interrupt" });
    // A child that is still compiling ignores the signal.
    if (kind === "session")
      for (const delay of signalsAfter) this.#after(delay, () => worker.child.interrupt());
    this.#after(kind === "session" ? killSessionAfter : killSharedAfter, () => void worker.kill());
  }

  release(): void {
    this.#running.cancel();
    for (const cleanUp of this.#cleanUps) cleanUp();
  }

  #after(delay: number, action: () => void): void {
    const countdown = new Countdown(delay, action);
    countdown.run();
    this.#cleanUps.push(() => countdown.cancel());
  }
}
